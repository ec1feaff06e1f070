package org.proxsplit.runtime.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Wording;

/**
 * Where the numbers in a table are, as judged from its first rows.
 *
 * @param firstRow the position of the first row of numbers among those rows
 * @param width the cells in each row
 * @param names one for each cell, or none
 * @param kept the cells that are read
 * @param spacers the cells that are left out for being empty
 * @param headerLine the line of the header, or of the first row
 * @param margin the empty columns before the first cell
 */
record CsvLayout(int firstRow, int width, List<String> names, int[] kept, int[] spacers, long headerLine, int margin) {
    static CsvLayout of(
            FramedRows source,
            RowSource origin,
            Arguments options,
            TableUse use,
            CommentRule comments,
            DataFaults dataFaults) {
        List<Row> rows = source.sample;
        boolean isTyped = origin.kind() == RowSource.Kind.TYPED;
        HeaderRule header = new HeaderRule(rows, comments, dataFaults);
        int top = isTyped
                ? 0
                : header.firstTableRow(options.given(CsvOptions.SKIP).isEmpty());
        if (top == rows.size()) {
            throw dataFaults.fatal(0, "is empty; add its rows");
        }
        Row first = rows.get(top);
        List<Row> below =
                dataRows(rows.subList(top + 1, rows.size()), first.cells().size(), comments);
        int width = below.isEmpty() ? first.cells().size() : commonWidth(below);
        Optional<Boolean> given = isTyped ? Optional.of(true) : options.given(CsvOptions.HEADER);
        boolean expectsHeader = use != TableUse.MATRIX || given.orElse(false);
        List<String> commented =
                first.hasNumber() && given.orElse(true) ? header.commented(top, width, expectsHeader) : List.of();
        dataFaults.leaveOut(
                rows.subList(0, commented.isEmpty() ? top : top - 1).stream()
                        .filter(row -> !row.isBlank())
                        .count(),
                0);
        boolean hasHeader =
                commented.isEmpty() && given.orElseGet(() -> expectsHeader || header.isHeader(first, below));
        List<String> names = new ArrayList<>(hasHeader ? first.cells() : commented);
        if (hasHeader) {
            completeHeader(names, first, below, width, dataFaults);
        }
        boolean hasUnits = hasHeader && !isTyped && header.isOfUnits(top + 1, below);
        if (hasUnits) {
            takeUnits(rows.get(top + 1), names, use, dataFaults);
        }
        List<Row> data = hasHeader
                ? below.subList(hasUnits ? 1 : 0, below.size())
                : Stream.concat(Stream.of(first), below.stream()).toList();
        if (names.isEmpty()) {
            int cells = commonWidth(data);
            if (cells > 1
                    && data.size() > HeaderRule.FEWEST_ROWS
                    && given.isEmpty()
                    && HeaderRule.counts(data)
                    && data.stream().anyMatch(row -> row.cell(1).contains("."))) {
                dataFaults.warn(
                        first.line(),
                        "column 1 counts the rows, and was read as data; if it is an index, save the table without it or with a header; if not, "
                                + dataFaults.withOption("header: false"));
            }
            options.get(CsvOptions.IGNORE)
                    .forEach(name -> dataFaults.fault(
                            first.line(),
                            "there is no column " + Wording.quote(name) + " to ignore, since the table has no header"));
            return new CsvLayout(
                    top,
                    cells,
                    names,
                    IntStream.range(0, cells).toArray(),
                    new int[0],
                    first.line(),
                    source.frame.margin());
        }
        UnusedColumns unused = new UnusedColumns(names, data, options, first.line(), dataFaults);
        int[] kept = unused.kept(use, origin.labels());
        if (kept.length == 0) {
            throw dataFaults.fatal(first.line(), "has no column left to read");
        }
        return new CsvLayout(
                top + (hasHeader ? 1 : 0) + (hasUnits ? 1 : 0),
                names.size(),
                names,
                kept,
                IntStream.range(0, names.size()).filter(unused::isSpacer).toArray(),
                first.line(),
                source.frame.margin());
    }

    /** Returns the rows that are neither comments, nor totals or notes at the end. */
    private static List<Row> dataRows(List<Row> rows, int width, CommentRule comments) {
        int end = rows.size();
        while (end > 0 && isAfterword(rows.get(end - 1), width)) {
            end--;
        }
        return rows.subList(0, end).stream()
                .filter(row -> !row.isBlank() && !comments.isCommentAbove(row))
                .toList();
    }

    private static boolean isAfterword(Row row, int width) {
        return row.isBlank()
                || row.isSum()
                || TotalRows.isLabel(row.cell(0))
                || TableBody.isNote(row, width, true, TableUse.TABLE);
    }

    private static void completeHeader(
            List<String> names, Row first, List<Row> below, int width, DataFaults dataFaults) {
        if (names.get(0).isEmpty()
                && below.stream().anyMatch(row -> NumberNotations.POINT.parse(row.cell(0)) % 1 > 0)) {
            dataFaults.warn(
                    first.line(), "column 1 has no name, so it was left out as row names; if it is data, name it");
        }
        if (names.size() == width - 1 && names.size() > 1 && HeaderRule.hasRowNames(below)) {
            names.add(0, ""); // R's write.table gives the row names no header cell.
            if (below.stream().anyMatch(row -> NumberNotations.isNumber(row.cell(0)))) {
                dataFaults.warn(
                        first.line(),
                        "the header is one cell short, so column 1 was left out as row numbers; if it is data, name it");
            }
        } else if (names.size() < width) {
            String advice = names.size() == 1 && width == 2
                    ? "if the commas are decimal marks, " + dataFaults.withOption("decimal: ','")
                            + "; if this line is a title, " + dataFaults.withOption("skip: " + first.line())
                    : "name every column";
            throw dataFaults.fatal(
                    first.line(),
                    "the header has %s, but the rows have %d; %s"
                            .formatted(Wording.count(names.size(), "cell"), width, advice));
        }
    }

    /** A plugin that picks its columns gets each unit after the name, so that it can convert or refuse it. */
    private static void takeUnits(Row units, List<String> names, TableUse use, DataFaults dataFaults) {
        dataFaults.leaveOut(1, 0);
        dataFaults.warn(
                units.line(), "this row was taken for the units of the columns; if it is data, correct its cells");
        for (int j = 0; j < names.size() && use == TableUse.RECORDS; j++) {
            if (HeaderRule.isUnit(units.cell(j)) && !names.get(j).matches("(?i)step|.*[(\\[].*")) {
                names.set(j, names.get(j) + " [" + units.cell(j).replaceAll("^[(\\[]|[)\\]]$", "") + "]");
            }
        }
    }

    /** Returns the most frequent number of cells, and the larger of equals. */
    private static int commonWidth(List<Row> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .orElseThrow()
                .getKey();
    }

    /** Returns the column that is left out and may label the rows, or −1. */
    int labelColumn() {
        return IntStream.range(0, names.size())
                .filter(j ->
                        (j == 0 || UnusedColumns.isNameOfCounter(names.get(j))) && Arrays.binarySearch(kept, j) < 0)
                .findFirst()
                .orElse(-1);
    }

    void requireEmptySpacers(Row row, DataFaults dataFaults) {
        for (int column : spacers) {
            if (!row.cell(column).isEmpty()) {
                dataFaults.fault(
                        row.line(),
                        label(column) + ": holds " + Wording.quote(row.cell(column))
                                + ", but has no name and is empty above; name the column, or clear the cell");
            }
        }
    }

    /** Returns a column's number, and its name if it has one. */
    String label(int column) {
        return "column " + (margin + column + 1)
                + (names.isEmpty() ? "" : " (" + Wording.quote(names.get(column)) + ")");
    }

    List<String> keptNames() {
        return names.isEmpty()
                ? List.of()
                : Arrays.stream(kept).mapToObj(names::get).toList();
    }
}
