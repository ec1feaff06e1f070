package org.proxsplit.runtime.data;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Wording;

/** Finds the first row of a table among some rows, and tells whether it names the columns. */
record HeaderRule(List<Row> rows, CommentRule comments, DataFaults dataFaults) {
    /** With no more rows than this, one may stand out by chance. */
    static final int FEWEST_ROWS = 4;

    private static final int LONGEST_UNIT = 12;

    /** Passes over blank rows and comments, and perhaps titles. */
    int firstTableRow(boolean mayHaveTitles) {
        int top = 0;
        while (top < rows.size()
                && (rows.get(top).isBlank()
                        || comments.isCommentAbove(rows.get(top))
                        || (mayHaveTitles && isTitle(top)))) {
            top++;
        }
        return top;
    }

    /** A title is a row of words, with fewer of them than a header further down or set off from it by a blank row. */
    private boolean isTitle(int at) {
        Row title = rows.get(at);
        if (!NumberNotations.isName(title.cell(title.margin()))) {
            return false;
        }
        boolean setOff = false;
        boolean hasFigures = false;
        for (int k = at + 1; k < rows.size(); k++) {
            Row row = rows.get(k);
            setOff |= row.isBlank();
            hasFigures |= row.hasNumber();
            if (row.isBlank() || comments.isCommentAbove(row)) {
                continue;
            }
            boolean isWider =
                    title.margin() == 0 ? row.cells().size() > title.cells().size() : row.filled() > title.filled() + 1;
            boolean namesGroups = k == at + 1
                    && row.filled() > title.filled()
                    && title.filled() < title.cells().size() - Math.min(1, title.margin());
            if (!row.hasNumber()
                    && row.cells().stream().anyMatch(NumberNotations::isName)
                    && (isWider
                            || (((setOff
                                                    && (!hasFigures
                                                            || row.cells().size()
                                                                    >= title.cells()
                                                                            .size()))
                                            || namesGroups)
                                    && rows.subList(k, rows.size()).stream().anyMatch(Row::hasNumber)))) {
                return true;
            }
            if (!NumberNotations.isName(row.cell(0))) {
                return title.filled() == 1 && title.margin() == 0 && row.cells().size() > 2;
            }
        }
        return false;
    }

    /** Tells whether a row has no number, and has units or nothing where the next two have numbers. */
    boolean isOfUnits(int at, List<Row> below) {
        if (below.size() < 3
                || rows.get(at).line() != below.get(0).line()
                || below.get(0).hasNumber()) {
            return false;
        }
        List<String> cells = IntStream.range(0, below.get(1).cells().size())
                .filter(j -> NumberNotations.isNumber(below.get(1).cell(j))
                        && NumberNotations.isNumber(below.get(2).cell(j)))
                .mapToObj(below.get(0)::cell)
                .toList();
        return cells.stream().allMatch(cell -> cell.matches("\\[?-?]?") || isUnit(cell))
                && cells.stream().filter(HeaderRule::isUnit).count()
                        > (cells.stream().anyMatch(cell -> cell.matches("[(\\[].*|.*/.*|[kMGT]Wh?")) ? 0 : 1);
    }

    static boolean isUnit(String cell) {
        return cell.length() <= LONGEST_UNIT
                && NumberNotations.isName(cell)
                && cell.matches("(?!(?i:true|false|yes|no)$)[(\\[]?[\\p{L}\\p{Sc}%°][^,;:]*");
    }

    boolean isHeader(Row first, List<Row> below) {
        List<String> cells = first.cells();
        boolean hasName = cells.stream().anyMatch(cell -> NumberNotations.isName(cell) && !Row.isError(cell));
        if (hasName && cells.size() == 1 && cells.get(0).matches("[-+.]?\\d.*")) {
            dataFaults.warn(
                    first.line(),
                    Wording.quote(cells.get(0)) + " was read as a header; if it is a mistyped value, correct it");
        }
        if ((hasName && !first.hasNumber())
                || (cells.get(0).isEmpty()
                        && below.size() > 1
                        && (hasRowNames(below) || countsFromZero(cells.subList(1, cells.size()))))) {
            return true;
        }
        if (hasName) {
            int word = IntStream.range(0, cells.size())
                    .filter(j -> NumberNotations.isName(cells.get(j)))
                    .findFirst()
                    .orElseThrow();
            dataFaults.fault(
                    first.line(),
                    "column %d: %s; or, if this row is a header, %s"
                            .formatted(
                                    word + 1,
                                    NumberNotations.complaint(cells.get(word)),
                                    dataFaults.withOption("header: true")));
            return true;
        }
        boolean isOfPandas = countsFromZero(cells)
                && !below.isEmpty()
                && (cells.size() > 2
                        || below.stream().allMatch(row -> row.cells().stream().allMatch(cell -> cell.contains("."))));
        if (isOfPandas
                || (below.size() > FEWEST_ROWS
                        && IntStream.range(0, cells.size()).allMatch(j -> standsOut(first, below, j)))) {
            dataFaults.warn(
                    first.line(),
                    "this row was read as data, but looks like "
                            + (isOfPandas ? "the header that pandas writes" : "a header of numbers")
                            + "; to settle it, " + dataFaults.withOption("header: true") + ", or false");
        }
        return false;
    }

    /** Tells whether a cell is further from all others in its column than they are from each other, and is whole where they are not or is one of many. */
    private static boolean standsOut(Row first, List<Row> below, int column) {
        DoubleSummaryStatistics others = below.stream()
                .mapToDouble(row -> NumberNotations.either(row.cell(column)))
                .summaryStatistics();
        double value = NumberNotations.either(first.cell(column));
        double range = others.getMax() - others.getMin();
        return range > 0
                && (value > others.getMax() + 2 * range || value < others.getMin() - 2 * range)
                && (value % 1 == 0 || first.cells().size() > 2);
    }

    private static boolean countsFromZero(List<String> cells) {
        return IntStream.range(0, cells.size()).allMatch(j -> cells.get(j).equals(Integer.toString(j)));
    }

    /** NumPy's savetxt writes the header as a comment, and some headers begin with "#" of their own. One with numbers counts only where a header is needed. */
    List<String> commented(int top, int width, boolean isNeeded) {
        if (top == 0 || !comments.isCommentAbove(rows.get(top - 1))) {
            return List.of();
        }
        List<String> cells = new ArrayList<>(rows.get(top - 1).cells());
        if (cells.size() == width + 1 && cells.get(0).equals("#")) {
            cells.remove(0);
        } else if (cells.get(0).length() > 1) {
            cells.set(0, cells.get(0).substring(1).strip());
        }
        boolean isPlausible = !rows.get(top - 1).hasNumber()
                || (isNeeded
                        && NumberNotations.isName(cells.get(0))
                        && rows.get(top).cells().stream().noneMatch(NumberNotations::isName));
        return cells.size() == width && isPlausible ? cells : List.of();
    }

    /** Tells whether the first cells are all words, or count the rows. */
    static boolean hasRowNames(List<Row> rows) {
        return rows.stream().allMatch(row -> NumberNotations.isName(row.cell(0))) || counts(rows);
    }

    /** Tells whether the first cells count from 0 or 1. */
    static boolean counts(List<Row> rows) {
        return IntStream.of(0, 1)
                .anyMatch(start -> IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i).cell(0).equals(Integer.toString(start + i))));
    }
}
