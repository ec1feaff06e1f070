package org.proxsplit.runtime.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Wording;

/** The rows of a table below its header, and the numbers in their cells. What is in doubt is reported, never guessed. */
final class CsvTable {
    /** After this many bad cells in one column, the rest are counted. */
    private static final int LISTED_IN_A_COLUMN = 5;

    private final DataFaults dataFaults;
    private final RowSource source;

    private final boolean isBare;
    private final long firstLine;
    private final CsvLayout layout;
    private final TableBody body;
    private final int[] numeric;
    private final Optional<NumberNotations> numerals;
    private final int[] badCells;

    CsvTable(RowSource source, Arguments options, TableUse use, Predicate<String> isNumeric, DataFaults dataFaults)
            throws IOException {
        this.dataFaults = dataFaults;
        this.source = source;
        boolean isTyped = source.kind() == RowSource.Kind.TYPED;
        CommentRule comments = new CommentRule(options, source, dataFaults);
        FramedRows rows = new FramedRows(source, options, comments, dataFaults);
        CsvLayout found = CsvLayout.of(rows, source, options, use, comments, dataFaults);
        List<Row> sample = rows.sample.subList(found.firstRow(), rows.sample.size());
        layout = found;
        body = new TableBody(
                rows,
                found,
                comments.below(sample, found.width()),
                !isTyped,
                !isTyped && options.given(CsvOptions.SKIP_LAST).isEmpty(),
                use,
                dataFaults);
        isBare = rows.isBare()
                && found.spacers().length == 0
                && sample.stream().noneMatch(row -> TotalRows.isLabel(row.cell(0)));
        firstLine = sample.isEmpty() ? 0 : sample.get(0).line();
        numeric = Arrays.stream(found.kept())
                .filter(j ->
                        found.names().isEmpty() || isNumeric.test(found.names().get(j)))
                .toArray();
        List<Row> data = sample.stream()
                .filter(row -> !row.startsWithHash() || row.cells().size() == found.width())
                .toList();
        numerals = (source.kind() != RowSource.Kind.TEXT ? Optional.of(".") : options.given(CsvOptions.DECIMAL))
                .map(mark -> mark.equals(".") ? NumberNotations.POINT : NumberNotations.COMMA)
                .or(() -> evidence(data));
        badCells = new int[found.width()];
        for (int k = 0; k < numeric.length && numerals.isEmpty() && source.delimiter() != ';'; k++) {
            if (doubtsThousands(data, numeric[k])) {
                break;
            }
        }
    }

    /** No program writes 1.450 beside 950 with a decimal point, and 1.451 beside 950 is unusual. */
    private boolean doubtsThousands(List<Row> sample, int column) {
        List<Row> pointed = sample.stream()
                .filter(row -> row.cell(column).contains(".") && NumberNotations.isNumber(row.cell(column)))
                .toList();
        if (pointed.isEmpty()
                || sample.stream().noneMatch(row -> row.cell(column).matches("-?[1-9]\\d\\d?"))) {
            return false;
        }
        Optional<Row> padded = pointed.stream()
                .filter(row -> row.cell(column).endsWith("0") && source.delimiter() != ',')
                .findFirst();
        if (padded.isPresent()) {
            throw dataFaults.fatal(
                    padded.get().line(), twoReadings(column, padded.get().cell(column)));
        }
        dataFaults.warn(
                pointed.get(0).line(),
                "%s: %s was read with a decimal point; if the point marks thousands, %s"
                        .formatted(
                                layout.label(column),
                                Wording.quote(pointed.get(0).cell(column)),
                                dataFaults.withOption(
                                        source.delimiter() == ',' ? "decimal: ',', delimiter: ','" : "decimal: ','")));
        return true;
    }

    private String twoReadings(int column, String cell) {
        return "%s: %s may be %s or %s; %s, or ','"
                .formatted(
                        layout.label(column),
                        Wording.quote(cell),
                        Wording.number(NumberNotations.POINT.parse(cell)),
                        Wording.number(NumberNotations.COMMA.parse(cell)),
                        dataFaults.withOption("decimal: '.'"));
    }

    /** Returns the convention of the first cell that is a number in only one of them. */
    private Optional<NumberNotations> evidence(List<Row> sample) {
        return sample.stream()
                .flatMap(row -> Arrays.stream(numeric)
                        .mapToObj(column -> Amount.of(row.cell(column)).digits()))
                .map(cell -> Arrays.stream(NumberNotations.values())
                        .filter(each -> !Double.isNaN(each.parse(cell)))
                        .toList())
                .filter(readings -> readings.size() == 1)
                .map(readings -> readings.get(0))
                .findFirst();
    }

    /** Reads the table's own file by {@link NumericCsvReader}, if it is large and simple enough. */
    Optional<LabelledMatrix> readPlainly(Path file) throws IOException {
        char decimal = numerals.orElse(NumberNotations.POINT) == NumberNotations.POINT ? '.' : ',';
        boolean isSimple = isBare
                && source.kind() == RowSource.Kind.TEXT
                && firstLine > 0
                && source.delimiter() != decimal
                && (numerals.isPresent() || source.delimiter() != ';');
        Optional<LabelledMatrix> read =
                isSimple && TextFiles.isPlain(file) && Files.size(file) >= NumericCsvReader.SMALLEST_FILE
                        ? NumericCsvReader.read(file, firstLine, layout, source.delimiter(), decimal, dataFaults)
                        : Optional.empty();
        read.ifPresent(all -> body.totals.addAll((DMatrixRMaj) all.matrix().values(), firstLine));
        return read;
    }

    CsvLayout layout() {
        return layout;
    }

    /** Returns the next row of data, which may be blank, or null at the end. Its numbers must be read before the next is asked for. */
    @Nullable
    Row next() throws IOException {
        return body.next(cell ->
                numerals.orElse(NumberNotations.POINT).parse(Amount.of(cell).digits()));
    }

    /** Tells whether a row has from this many cells to the table's width, and notes a fault if not. */
    boolean fits(Row row, int fewestCells) {
        boolean tooLong = row.cells().size() > layout.width();
        int cells = tooLong ? row.cells().size() : row.written();
        if (tooLong || cells < Math.min(fewestCells, layout.kept()[layout.kept().length - 1] + 1)) {
            dataFaults.fault(
                    row.line(),
                    "%s: the row has %s, but the table has %d; %s"
                            .formatted(
                                    tooLong ? "column " + (layout.width() + 1) : layout.label(cells),
                                    Wording.count(cells, "cell"),
                                    layout.width(),
                                    tooLong ? "remove the extra ones" : "fill in the missing ones or remove the row"));
            return false;
        }
        return true;
    }

    /** Returns the finite number in a cell, or NaN after noting a fault. */
    double number(Row row, int column) {
        return number(row, column, row.cell(column));
    }

    /** Returns the number, percentage or amount of money in a cell. If it holds none, that is NaN and no fault. */
    double amount(Row row, int column) {
        Amount amount = Amount.of(row.cell(column));
        if (amount.hasPoint() && numerals.isEmpty()) {
            return NumberNotations.POINT.parse(amount.digits()) / amount.divisor();
        }
        return NumberNotations.isNumber(amount.digits())
                ? number(row, column, amount.digits()) / amount.divisor()
                : Double.NaN;
    }

    private double number(Row row, int column, String cell) {
        double value = numerals.orElse(NumberNotations.POINT).parse(cell);
        if (numerals.isEmpty() && (cell.indexOf(',') >= 0 || (source.delimiter() == ';' && cell.indexOf('.') >= 0))) {
            double other = NumberNotations.COMMA.parse(cell);
            if (!Double.isNaN(value) && !Double.isNaN(other)) {
                throw dataFaults.fatal(row.line(), twoReadings(column, cell));
            }
            value = Double.isNaN(value) ? other : value;
        }
        if (Double.isNaN(value)) {
            complain(
                    row,
                    column,
                    NumberNotations.isNumber(cell)
                            ? Wording.quote(cell)
                                    + " has another decimal mark than the rest of the file; use one throughout"
                            : NumberNotations.complaint(cell));
        } else {
            body.totals.add(column, value);
        }
        return value;
    }

    void complain(Row row, int column, String complaint) {
        if (badCells[column]++ < LISTED_IN_A_COLUMN) {
            dataFaults.fault(row.line(), layout.label(column) + ": " + complaint);
        }
    }

    /** Ends the reading of this many rows, with an exception if anything was wrong. */
    void finish(int rows) {
        body.finish();
        for (int column : numeric) {
            if (badCells[column] > LISTED_IN_A_COLUMN || (badCells[column] == rows && rows > 1)) {
                String leaveOut = layout.names().isEmpty()
                        ? "remove it"
                        : dataFaults.withOption(
                                "ignore: [" + Wording.yaml(layout.names().get(column)) + "]");
                dataFaults.fault(
                        0,
                        "%s has %d bad cells in all; turn them into numbers (a category into columns of 0 and 1), or to leave the column out, %s"
                                .formatted(layout.label(column), badCells[column], leaveOut));
            }
        }
        dataFaults.requireNone();
    }
}
