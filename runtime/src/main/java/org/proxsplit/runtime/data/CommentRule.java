package org.proxsplit.runtime.data;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Wording;

/**
 * Tells comments from data among the rows that begin with #. Prose is a comment. A full row of the table is data, unless it would be a usual row without
 * that mark.
 */
final class CommentRule {
    private final Optional<Boolean> given;
    private final DataFaults dataFaults;
    private boolean hasWarned;

    CommentRule(Arguments options, RowSource source, DataFaults dataFaults) {
        given = source.kind() == RowSource.Kind.TYPED ? Optional.of(false) : options.given(CsvOptions.COMMENTS);
        this.dataFaults = dataFaults;
    }

    /** Judges a row before the width of the table is known. A line of # alone is an ornament there. */
    boolean isCommentAbove(Row row) {
        return row.startsWithHash()
                && given.orElseGet(
                        () -> !Row.isError(row.cell(0)) || (row.cell(0).endsWith("#") && !row.hasNumber()));
    }

    /** Returns the test for the rows below a header, given some of them. */
    Predicate<Row> below(List<Row> sample, int width) {
        List<Row> full = sample.stream().filter(row -> isFull(row, width)).toList();
        List<Row> plain = full.stream().filter(row -> !row.startsWithHash()).toList();
        boolean holdsNumbers =
                2 * plain.stream().filter(row -> startsWithDigit(row.cell(0))).count() > plain.size();
        boolean isUsual = plain.isEmpty() && full.size() > 1;
        return row -> row.startsWithHash() && given.orElseGet(() -> isComment(row, width, holdsNumbers, isUsual));
    }

    private boolean isComment(Row row, int width, boolean holdsNumbers, boolean isUsual) {
        String first = row.cell(0);
        if (Row.isError(first) && (width == 1 || row.cells().size() > 1)) {
            return false;
        }
        boolean goesOnWithDigit = startsWithDigit(first.substring(1).strip());
        if (width == 1 ? !NumberNotations.isNumber(first.substring(1).strip()) : !isFull(row, width)) {
            return true;
        }
        if (isUsual || (holdsNumbers && !goesOnWithDigit && !first.startsWith("# "))) {
            return false;
        }
        boolean isComment = holdsNumbers || !goesOnWithDigit;
        if (!hasWarned) {
            dataFaults.warn(
                    row.line(),
                    "the row %s was %s; otherwise %s"
                            .formatted(
                                    Wording.quote(first),
                                    isComment
                                            ? "left out as a comment, as are any like it"
                                            : "read as data, as are any like it",
                                    dataFaults.withOption("comments: " + !isComment)));
            hasWarned = true;
        }
        return isComment;
    }

    private static boolean isFull(Row row, int width) {
        return row.cells().size() <= width
                && row.written() >= width - 1
                && row.cells().stream()
                        .skip(width == 1 ? 0 : 1)
                        .anyMatch(cell -> NumberNotations.isNumber(cell) || Row.isError(cell));
    }

    private static boolean startsWithDigit(String cell) {
        return cell.matches("[-+\u2212]?[.,]?\\d.*");
    }
}
