package org.proxsplit.runtime.data;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Wording;

/** The rows of a source without what lies beside the table, and without the last few if the user says so. The first are read ahead, as a sample. */
final class FramedRows {
    /** The layout and the decimal mark are judged from this many rows, or from enough to hold this many cells. */
    private static final int SAMPLE_ROWS = 200;

    private static final int SAMPLE_CELLS = 100_000;
    private static final int FEWEST_SAMPLE_ROWS = 12;

    final TableFrame frame;
    final List<Row> sample;

    private final RowSource source;
    private final DataFaults dataFaults;
    private final long skipped;
    private final Deque<Row> held = new ArrayDeque<>();
    private long heldRows;
    private boolean hasNotes;

    FramedRows(RowSource source, Arguments options, CommentRule comments, DataFaults dataFaults) throws IOException {
        this.source = source;
        this.dataFaults = dataFaults;
        skipped = options.given(CsvOptions.SKIP_LAST).orElse(0L);
        dataFaults.leaveOut(skipped, 0);
        List<Row> top = new ArrayList<>();
        for (long cells = 0; top.size() < SAMPLE_ROWS && (cells < SAMPLE_CELLS || top.size() < FEWEST_SAMPLE_ROWS); ) {
            Row row = pull();
            if (row == null) {
                break;
            }
            top.add(row);
            cells += row.cells().size();
        }
        frame = source.kind() == RowSource.Kind.TYPED ? TableFrame.WHOLE : TableFrame.of(top, comments);
        sample = top.stream()
                .map(row -> row.startsWithHash() && !row.hasNumber()
                        ? row
                        : withoutNotes(row.without(frame.margin()), frame.edge()))
                .toList();
    }

    /** Tells whether the file holds nothing but the rows, as far as the sample shows. */
    boolean isBare() {
        return frame.equals(TableFrame.WHOLE) && skipped == 0;
    }

    /** Returns the next row after the sample, or null at the end. */
    @Nullable
    Row next() throws IOException {
        Row row = pull();
        return row == null ? null : row.without(frame.margin());
    }

    /** Cuts off what follows an empty cell in a column. */
    Row withoutNotes(Row row, int edge) {
        if (row.cells().size() <= edge || !row.cell(edge).isEmpty()) {
            return row;
        }
        if (!hasNotes) {
            hasNotes = true;
            dataFaults.leaveOut(
                    0,
                    row.cells().stream()
                            .skip(edge)
                            .filter(cell -> !cell.isEmpty())
                            .count());
            dataFaults.warnOfChoice(
                    row.line(),
                    "what stands beyond the empty column beside the table, from "
                            + Wording.quote(row.cells().stream()
                                    .skip(edge)
                                    .filter(cell -> !cell.isEmpty())
                                    .findFirst()
                                    .orElse(""))
                            + " on, was left out as notes; if it is data, remove that column");
        }
        return row.before(edge);
    }

    private @Nullable Row pull() throws IOException {
        if (skipped == 0) {
            return source.next();
        }
        while (heldRows <= skipped) {
            Row row = source.next();
            if (row == null) {
                return null;
            }
            held.add(row);
            heldRows += row.isBlank() ? 0 : 1;
        }
        heldRows -= held.element().isBlank() ? 0 : 1;
        return held.remove();
    }
}
