package org.proxsplit.app.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.NamedMatrix;
import org.proxsplit.api.input.Wording;

/** Reads a table of numbers. Where a file could mean two things, it says so and names the option that settles it. */
final class CsvMatrix {
    /** The layout and the decimal mark are judged from this many rows, or from enough to hold this many cells. */
    private static final int SAMPLE_ROWS = 200;

    private static final int SAMPLE_CELLS = 100_000;
    private static final int FEWEST_SAMPLE_ROWS = 12;

    /** After this many bad cells in one column, the rest are counted. */
    private static final int LISTED_IN_A_COLUMN = 5;

    private final Findings findings;
    private final CsvLayout layout;
    private final Optional<Numerals> numerals;
    private final boolean pointIsInDoubt;
    private final Doubles values = new Doubles();
    private final int[] badCells;
    private final List<CsvRows.Row> pendingBlanks = new ArrayList<>();
    private int rows;

    private CsvMatrix(
            List<CsvRows.Row> sample, char delimiter, Arguments options, boolean expectsHeader, Findings findings) {
        this.findings = findings;
        layout = CsvLayout.of(sample, options, expectsHeader, findings);
        numerals = options.given(CsvOptions.DECIMAL)
                .map(mark -> mark.equals(".") ? Numerals.POINT : Numerals.COMMA)
                .or(() -> evidence(sample.subList(layout.firstRow(), sample.size())));
        pointIsInDoubt = delimiter == ';';
        badCells = new int[layout.width()];
    }

    static NamedMatrix read(BufferedReader text, Arguments options, boolean expectsHeader, Findings findings)
            throws IOException {
        CsvRows source = new CsvRows(text, options, findings);
        List<CsvRows.Row> sample = new ArrayList<>();
        long cells = 0;
        CsvRows.Row row = source.next();
        for (;
                row != null
                        && sample.size() < SAMPLE_ROWS
                        && (cells < SAMPLE_CELLS || sample.size() < FEWEST_SAMPLE_ROWS);
                row = source.next()) {
            sample.add(row);
            cells += row.cells().size();
        }
        CsvMatrix matrix = new CsvMatrix(sample, source.delimiter(), options, expectsHeader, findings);
        sample.subList(matrix.layout.firstRow(), sample.size()).forEach(matrix::add);
        for (; row != null; row = source.next()) {
            matrix.add(row);
        }
        return matrix.finish();
    }

    /** Returns the convention of the first cell that is a number in only one of them. */
    private Optional<Numerals> evidence(List<CsvRows.Row> sample) {
        return sample.stream()
                .filter(row -> !row.isComment())
                .flatMap(row -> Arrays.stream(layout.kept()).mapToObj(row::cell))
                .map(cell -> Arrays.stream(Numerals.values())
                        .filter(each -> !Double.isNaN(each.parse(cell)))
                        .toList())
                .filter(readings -> readings.size() == 1)
                .map(readings -> readings.get(0))
                .findFirst();
    }

    private void add(CsvRows.Row row) {
        if (row.isBlank() || row.isComment()) {
            // In a single column, a blank line before a value is how a spreadsheet writes a missing one.
            if (row.isBlank() && layout.width() == 1) {
                pendingBlanks.add(row);
            }
            return;
        }
        pendingBlanks.forEach(blank -> complain(blank, 0, "is blank; fill in the missing value or remove the line"));
        pendingBlanks.clear();
        rows++;
        int cells = row.cells().size();
        if (cells > layout.width() || cells < layout.width() - 1) {
            findings.fault(
                    row.line(),
                    "%s: the row has %s, but the table has %d; %s"
                            .formatted(
                                    cells > layout.width() ? "column " + (layout.width() + 1) : layout.label(cells),
                                    Wording.count(cells, "cell"),
                                    layout.width(),
                                    cells > layout.width()
                                            ? "remove the extra ones"
                                            : "fill in the missing ones or remove the row"));
            return;
        }
        for (int column : layout.kept()) {
            values.add(number(row, column));
        }
    }

    private double number(CsvRows.Row row, int column) {
        String cell = row.cell(column);
        double value = numerals.orElse(Numerals.POINT).parse(cell);
        if (numerals.isEmpty() && (cell.indexOf(',') >= 0 || (pointIsInDoubt && cell.indexOf('.') >= 0))) {
            double other = Numerals.COMMA.parse(cell);
            if (!Double.isNaN(value) && !Double.isNaN(other)) {
                throw findings.fatal(
                        row.line(),
                        "%s: %s may be %s or %s; %s, or ','"
                                .formatted(
                                        layout.label(column),
                                        Wording.quote(cell),
                                        Wording.number(value),
                                        Wording.number(other),
                                        findings.withOption("decimal: '.'")));
            }
            value = Double.isNaN(value) ? other : value;
        }
        if (Double.isNaN(value)) {
            complain(
                    row,
                    column,
                    Numerals.isNumber(cell)
                            ? Wording.quote(cell)
                                    + " has another decimal mark than the rest of the file; use one throughout"
                            : Numerals.complaint(cell));
        }
        return value;
    }

    private void complain(CsvRows.Row row, int column, String complaint) {
        if (badCells[column]++ < LISTED_IN_A_COLUMN) {
            findings.fault(row.line(), layout.label(column) + ": " + complaint);
        }
    }

    private NamedMatrix finish() {
        if (rows == 0) {
            findings.fault(0, "holds a header but no numbers; add a row for each observation");
        }
        for (int column : layout.kept()) {
            if (badCells[column] > LISTED_IN_A_COLUMN || (badCells[column] == rows && rows > 1)) {
                String leaveOut = layout.names().isEmpty()
                        ? "remove it"
                        : findings.withOption("ignore: [" + layout.names().get(column) + "]");
                findings.fault(
                        0,
                        "%s has %d bad cells in all; code categories as columns of 0 and 1, or to leave the column out, %s"
                                .formatted(layout.label(column), badCells[column], leaveOut));
            }
        }
        findings.requireNone();
        List<String> names = layout.names().isEmpty()
                ? List.of()
                : Arrays.stream(layout.kept()).mapToObj(layout.names()::get).toList();
        return new NamedMatrix(values.toMatrix(rows, layout.kept().length), names);
    }
}
