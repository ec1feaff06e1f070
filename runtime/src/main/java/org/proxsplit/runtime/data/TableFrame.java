package org.proxsplit.runtime.data;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a table lies across its sheet.
 *
 * @param margin the empty columns to its left
 * @param edge an empty column beyond which there are only notes
 */
record TableFrame(int margin, int edge) {
    static final TableFrame WHOLE = new TableFrame(0, Integer.MAX_VALUE);

    /** Titles and footers may begin further left, so rows of one cell count only if there are no others. */
    static TableFrame of(List<Row> sample, CommentRule comments) {
        List<Row> filled = sample.stream()
                .filter(row -> !row.isBlank() && !comments.isCommentAbove(row))
                .toList();
        List<Row> wide = filled.stream()
                .filter(row -> row.filled() > 1 || row.hasNumber())
                .toList();
        List<Row> rows = wide.isEmpty() ? filled : wide;
        int margin = rows.stream().mapToInt(Row::margin).min().orElse(0);

        BitSet used = new BitSet();
        rows.forEach(row -> IntStream.range(0, row.cells().size())
                .filter(j -> !row.cell(j).isEmpty())
                .forEach(used::set));
        int[] widths =
                rows.stream().mapToInt(row -> row.cells().size()).sorted().toArray();
        int gap = widths.length == 0 ? 0 : used.nextClearBit(Math.max(margin + 1, widths[(widths.length - 1) / 2]));

        return new TableFrame(margin, gap < used.length() ? gap - margin : Integer.MAX_VALUE);
    }
}
