package org.proxsplit.lasso.table;

import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import io.vavr.control.Validation;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Dates;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.NamedMatrix;
import org.proxsplit.api.input.Records;
import org.proxsplit.api.input.Wording;

/** Named columns whose cells are numbers, texts or missing. */
public final class Table {
    /** What a column holds. */
    public enum Kind {
        NUMBERS,
        LEVELS,
        DATES,
        UNIQUE_TEXTS
    }

    private static final Set<String> MISSING = Set.of("", "na", "n/a", "#n/a", "nan", "-nan", "null", "?");

    /** These are missing among numbers, but may be levels among texts. */
    private static final Set<String> MISSING_NUMBER = Set.of("none", "-", ".");

    private static final int MOST_LISTED = 5;

    private final String key;
    private final Either<NamedMatrix, Records> cells;

    /** The columns by their names in lower case. */
    private final Lazy<Map<String, List<Integer>>> alike;

    private Table(String key, Either<NamedMatrix, Records> cells) {
        this.key = key;
        this.cells = cells;
        alike = Lazy.of(() -> IntStream.range(0, names().size())
                .boxed()
                .collect(Collectors.groupingBy(j -> names().get(j).toLowerCase(Locale.ROOT))));
    }

    /** Returns a table that holds only numbers. */
    public static Table of(String key, NamedMatrix matrix) {
        return new Table(key, Either.left(matrix));
    }

    /**
     * Reads a table, by the fast way if it holds only numbers.
     *
     * @throws InvalidInputException if it cannot be read either way
     */
    public static Table read(String key, DataSource source) {
        Validation<Seq<Fault>, NamedMatrix> numbers = source.table();
        if (numbers.isValid()) {
            return of(key, numbers.get());
        }
        Validation<Seq<Fault>, Records> mixed = source.cells();
        boolean isAboutCells =
                numbers.getError().exists(fault -> fault.message().startsWith("column "));
        return new Table(
                key,
                Either.right(mixed.getOrElseThrow(() -> new InvalidInputException(
                        isAboutCells && !isBinary(mixed) ? mixed.getError() : numbers.getError()))));
    }

    /** A binary file has no reading as cells, and then the first faults say more. */
    private static boolean isBinary(Validation<Seq<Fault>, Records> mixed) {
        return mixed.getError().exists(fault -> fault.message().startsWith("cannot read"));
    }

    /** Returns the header. */
    public List<String> names() {
        return cells.fold(NamedMatrix::columnNames, Records::names);
    }

    /** Returns the number of rows. */
    public int rows() {
        return cells.fold(NamedMatrix::rows, Records::rows);
    }

    /** Returns it as a matrix, if it holds only numbers. */
    public Optional<NamedMatrix> matrix() {
        return cells.swap().toJavaOptional();
    }

    /** Returns the columns with exactly this name or, failing that, with this name in another case. */
    public int[] columnsNamed(String name) {
        List<Integer> columns = alike.get().getOrDefault(name.toLowerCase(Locale.ROOT), List.of());
        boolean hasExact = columns.stream().anyMatch(j -> names().get(j).equals(name));
        return columns.stream()
                .filter(j -> !hasExact || names().get(j).equals(name))
                .mapToInt(j -> j)
                .toArray();
    }

    /** Returns a cell's number, or NaN. */
    public double number(int row, int column) {
        return cells.isLeft()
                ? cells.getLeft().values().unsafe_get(row, column)
                : cells.get().numbers().get(column)[row];
    }

    /** Returns a cell as the level of a category. Yes and No have one spelling each. */
    public String label(int row, int column) {
        double number = number(row, column);
        if (!Double.isNaN(number)) {
            return labelOf(number);
        }
        String text = cells.get().texts().get(column).get(row);
        if (text.equalsIgnoreCase("yes") || text.equalsIgnoreCase("no")) {
            return text.length() == 3 ? "Yes" : "No";
        }
        return text;
    }

    /** Returns a number as a label. */
    public static String labelOf(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    /** Tells whether a cell of a column of numbers, or else of texts, is missing. */
    public boolean isMissing(int row, int column, boolean amongNumbers) {
        if (!Double.isNaN(number(row, column))) {
            return false;
        }
        String text = label(row, column).toLowerCase(Locale.ROOT);
        return MISSING.contains(text) || (amongNumbers && MISSING_NUMBER.contains(text));
    }

    /** Returns the distinct labels of some rows in sorted order: by value if all are numbers, and otherwise by their characters. */
    public List<String> levels(int column, int[] rows) {
        int[] present =
                Arrays.stream(rows).filter(i -> !isMissing(i, column, false)).toArray();
        return Arrays.stream(present).allMatch(i -> !Double.isNaN(number(i, column)))
                ? Arrays.stream(present)
                        .mapToDouble(i -> number(i, column) + 0.0)
                        .distinct()
                        .sorted()
                        .mapToObj(Table::labelOf)
                        .toList()
                : Arrays.stream(present)
                        .mapToObj(i -> label(i, column))
                        .distinct()
                        .sorted()
                        .toList();
    }

    /** Returns the rows in which a column holds a text that is no mark of a missing number. */
    public int[] strayTexts(int column) {
        return cells.isLeft()
                ? new int[0]
                : IntStream.range(0, rows())
                        .filter(i -> Double.isNaN(number(i, column)) && !isMissing(i, column, true))
                        .toArray();
    }

    /** A column in which at least half of the cells are numbers holds numbers, so that a typing error does not turn it into a category. */
    public Kind kindOf(int column) {
        int[] texts = strayTexts(column);
        if (texts.length == 0
                || IntStream.range(0, rows())
                                .filter(i -> !Double.isNaN(number(i, column)))
                                .count()
                        >= texts.length) {
            return Kind.NUMBERS;
        }
        if (Arrays.stream(texts)
                .allMatch(i -> Arrays.stream(Dates.Order.values())
                        .anyMatch(order -> Dates.parse(label(i, column), order).isPresent()))) {
            return Kind.DATES;
        }
        int[] present = IntStream.range(0, rows())
                .filter(i -> !isMissing(i, column, false))
                .toArray();
        return present.length > 2 && levels(column, present).size() == present.length ? Kind.UNIQUE_TEXTS : Kind.LEVELS;
    }

    /** Returns a fault for each of the first few of some cells of a column. */
    public List<Fault> faults(int column, int[] rows, IntFunction<String> message) {
        return IntStream.range(0, Math.min(rows.length, MOST_LISTED))
                .mapToObj(k -> fault(
                        rows[k],
                        column,
                        message.apply(rows[k])
                                + (k == MOST_LISTED - 1 && rows.length > MOST_LISTED
                                        ? " (" + rows.length + " cells of this column are so)"
                                        : "")))
                .toList();
    }

    /** Returns a fault in one cell, or in the header for the row −1. */
    public Fault fault(int row, int column, String message) {
        return cells.fold(
                matrix -> Fault.at(
                        key,
                        (row < 0 ? "" : "row " + (row + 1) + ", ") + "column " + Wording.quote(names().get(column))
                                + ": " + message),
                records -> records.fault(row, column, message));
    }
}
