package org.proxsplit.runtime.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.input.Wording;

/** Finds the rows that add up others. One is left out only if its label or its formula says so, and its label only if its numbers agree. */
final class TotalRows {
    private static final Pattern SUM = Pattern.compile(
            "(?iu)(.*[^\\p{L}])?((grand|sub)[ -]?)?(totals?|totale|totaal|sum|summe|somme|suma|summa|soma|gesamt(ergebnis)?|insgesamt|合计|合計|итого)([^\\p{L}].*)?");
    private static final Pattern MEAN = Pattern.compile("(?i)(mean|average|avg\\.?|mittelwert|moyenne|media):?");

    /** These are left out only below a total or a mean. */
    private static final Pattern STATISTIC = Pattern.compile(
            "(?i)(s\\.?d\\.?|se|std?\\.? ?(dev(iation)?)?\\.?|standard deviation|var(iance)?|median|min(imum)?|max(imum)?|count|n|\\d\\d?%):?");

    /** Printed totals are those of numbers with more digits. */
    private static final double ROUNDING = 5e-3;

    /** Fewer rows add up to the last too easily, as those of a small matrix of constraints do. */
    private static final int FEWEST_UNLABELLED = 5;

    private final CsvLayout layout;
    private final DataFaults dataFaults;
    private final boolean takesMeans;
    private final double[] sums;
    private final double[] sumsAtSubtotal;
    private final double[] last;
    private final int[] textColumns;
    private long rows;
    private long lastLine;
    private boolean lastIsLabelled;
    private boolean hasDoubted;
    private boolean followsTotal;

    /** Takes the first rows, which show where labels may stand. */
    TotalRows(CsvLayout layout, List<Row> sample, boolean takesMeans, DataFaults dataFaults) {
        this.layout = layout;
        this.dataFaults = dataFaults;
        this.takesMeans = takesMeans;
        sums = new double[layout.width()];
        sumsAtSubtotal = new double[sums.length];
        last = new double[sums.length];
        textColumns = IntStream.range(0, Math.min(4, sums.length))
                .filter(j -> j == 0 || sample.stream().anyMatch(row -> NumberNotations.isName(row.cell(j))))
                .toArray();
    }

    static boolean isLabel(String cell) {
        return !cell.isEmpty()
                && (Character.isLetter(cell.charAt(0)) || Character.isLetter(cell.charAt(cell.length() - 1)))
                && cell.length() < 60
                && (SUM.matcher(cell).matches() || MEAN.matcher(cell).matches());
    }

    /** Notes a number of the last row that was no total. */
    void add(int column, double value) {
        sums[column] += value;
        last[column] = value;
    }

    /** Tells whether a row is to be left out. All numbers above it must have been added. */
    boolean isTotal(Row row, ToDoubleFunction<String> number) {
        String label = "";
        for (int j : textColumns) {
            label = isLabel(row.cell(j)) ? row.cell(j) : label;
        }
        boolean isMean = !label.isEmpty() && MEAN.matcher(label).matches();
        boolean isTotal = row.isSum()
                || (followsTotal && takesMeans && STATISTIC.matcher(row.cell(0)).matches())
                || (!label.isEmpty()
                        && rows > 1
                        && (isMean
                                ? takesMeans && agrees(row, number, j -> sums[j] / (double) rows)
                                : agrees(row, number, j -> sums[j])
                                        || agrees(row, number, j -> sums[j] - sumsAtSubtotal[j])));
        followsTotal = isTotal;
        if (isTotal) {
            dataFaults.leaveOut(1, 0);
            doubt(
                    row.line(),
                    "this row adds up those above it, so it was left out, as are any like it; if it is data, "
                            + dataFaults.withOption("skip_last: 0"));
            System.arraycopy(sums, 0, sumsAtSubtotal, 0, sums.length);
        } else {
            rows++;
            lastLine = row.line();
            lastIsLabelled = !label.isEmpty() && (label.matches("(?i)(grand )?totals?:?") || (isMean && takesMeans));
            if (rows == 1 && lastIsLabelled && takesMeans) {
                dataFaults.warn(
                        lastLine,
                        "the first row was read as data, but is labelled " + Wording.quote(label)
                                + "; if it is no observation, remove it");
            }
        }
        return isTotal;
    }

    /** Half of its numbers must, since a total may give the mean of a price or a share. */
    private boolean agrees(Row row, ToDoubleFunction<String> number, IntToDoubleFunction expected) {
        int[] columns = Arrays.stream(layout.kept())
                .filter(j -> expected.applyAsDouble(j) != 0 && !Double.isNaN(number.applyAsDouble(row.cell(j))))
                .toArray();
        long agreeing = Arrays.stream(columns)
                .filter(j -> areClose(number.applyAsDouble(row.cell(j)), expected.applyAsDouble(j)))
                .count();
        return agreeing > 0 && 2 * agreeing >= columns.length;
    }

    private static boolean areClose(double given, double expected) {
        return Math.abs(given - expected) <= ROUNDING * Math.abs(expected);
    }

    private void doubt(long line, String message) {
        if (!hasDoubted) {
            dataFaults.warn(line, message);
        }
        hasDoubted = true;
    }

    /** Notes all the rows of a matrix that was read in another way. */
    void addAll(DMatrixRMaj matrix, long line) {
        // The first two columns are enough to tell, and a large table is not passed over again.
        for (int k = 0; k < Math.min(2, matrix.numCols); k++) {
            for (int i = 0; i < matrix.numRows; i++) {
                add(layout.kept()[k], matrix.unsafe_get(i, k));
            }
        }
        rows = matrix.numRows;
        lastLine = line + rows - 1;
    }

    /** Warns of a last row that may be a total, and was read. */
    void finish() {
        int[] columns = IntStream.range(0, sums.length)
                .filter(j -> sums[j] != 0 && last[j] != 0)
                .toArray();
        boolean addsUp = rows > FEWEST_UNLABELLED
                && !layout.names().isEmpty()
                && columns.length > 1
                && Arrays.stream(columns).allMatch(j -> areClose(last[j], sums[j] - last[j]));
        if (addsUp || lastIsLabelled) {
            dataFaults.warn(
                    lastLine,
                    "the last row was read as data, but looks like a total; to leave it out, "
                            + dataFaults.withOption("skip_last: 1"));
        }
    }
}
