package org.proxsplit.runtime.data;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.input.Wording;

/** The rows below a header, without comments, totals and the notes at the end. */
final class TableBody {
    private static final int LONGEST_FOOTER = 200;

    final TotalRows totals;

    private final FramedRows source;
    private final Deque<Row> ahead;
    private final Predicate<Row> isComment;
    private final CsvLayout layout;
    private final TableUse use;
    private final DataFaults dataFaults;

    private final boolean findsFooter;
    private final boolean findsTotals;

    private boolean followsBlank;

    TableBody(
            FramedRows source,
            CsvLayout layout,
            Predicate<Row> isComment,
            boolean findsFooter,
            boolean findsTotals,
            TableUse use,
            DataFaults dataFaults) {
        this.source = source;
        this.layout = layout;
        this.use = use;
        this.isComment = isComment;
        this.findsFooter = findsFooter;
        this.findsTotals = findsTotals;
        this.dataFaults = dataFaults;
        List<Row> sample = source.sample.subList(layout.firstRow(), source.sample.size());
        ahead = new ArrayDeque<>(sample);
        totals = new TotalRows(layout, sample, use != TableUse.RECORDS, dataFaults);
    }

    /**
     * Tells whether a row may be a note under a table. Right below it, that is one phrase. After a blank row it may also be a few words, or a word and a figure.
     * A row of records may well be that short, so there it must read as prose.
     */
    static boolean isNote(Row row, int width, boolean followsBlank, TableUse use) {
        String first = row.cell(row.margin());
        if (!NumberNotations.isName(first) || Row.isError(first) || Character.isDigit(first.charAt(0))) {
            return false;
        }
        boolean hasColon = first.contains(":");
        boolean isPhrase = hasColon || first.contains(" ");
        if (!followsBlank) {
            return isPhrase && row.filled() == 1 && width > 1;
        }
        boolean isShort = 2 * row.cells().size() <= width && (use != TableUse.RECORDS || hasColon);
        return isShort || (isPhrase && !row.hasNumber() && (row.filled() < Math.max(2, width) || hasColon));
    }

    /** Returns the next row, or null at the end. */
    @Nullable
    Row next(ToDoubleFunction<String> number) throws IOException {
        while (true) {
            Row row = ahead.isEmpty() ? source.next() : ahead.remove();
            if (row == null) {
                return null;
            }
            if (isComment.test(row)) {
                dataFaults.leaveOut(1, 0);
                continue;
            }
            row = source.withoutNotes(row, layout.width());
            if (findsFooter
                    && (followsBlank || row.cells().size() < layout.width())
                    && !row.isBlank()
                    && isFooter(row)) {
                return null;
            }
            followsBlank = row.isBlank();
            if (row.isBlank() || !findsTotals || !totals.isTotal(row, number)) {
                layout.requireEmptySpacers(row, dataFaults);
                return row;
            }
        }
    }

    /** Tells whether there are only notes from a row to the end. */
    private boolean isFooter(Row first) throws IOException {
        if (!isNote(first, layout.width(), followsBlank, use)) {
            return false;
        }
        boolean hasEnded = false;
        while (!hasEnded && ahead.size() <= LONGEST_FOOTER) {
            Row row = source.next();
            hasEnded = row == null;
            if (row != null) {
                ahead.add(row);
            }
        }
        if (!hasEnded
                || !ahead.stream()
                        .allMatch(row -> row.isBlank()
                                || row.startsWithHash()
                                || (row.filled() == 1 && !row.hasNumber())
                                || isNote(row, layout.width(), true, use))) {
            return false;
        }
        long count = 1 + ahead.stream().filter(row -> !row.isBlank()).count();
        dataFaults.leaveOut(count, 0);
        dataFaults.warn(
                first.line(),
                "%s from %s on %s left out as notes"
                        .formatted(
                                Wording.count(count, "row"),
                                Wording.quote(first.cell(first.margin())),
                                count == 1 ? "was" : "were"));
        ahead.clear();
        return true;
    }

    void finish() {
        if (findsTotals) {
            totals.finish();
        }
    }
}
