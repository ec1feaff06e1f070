package org.proxsplit.energy.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Records;
import org.proxsplit.operators.kernel.Vectors;

/** The columns of demand or inflow while they are brought into one layout. A column keeps its place and its header, and gets a meaning. */
final class SeriesColumns {
    /** The meaning of a column that is not read. */
    static final String UNUSED = "";

    final Records records;
    final List<String> meanings;
    final List<List<String>> texts;
    final List<double[]> numbers;

    /** The unit of the columns whose headers give none, or empty. */
    String unit = "";

    SeriesColumns(Records records) {
        this.records = records;
        meanings = new ArrayList<>(records.names());
        texts = new ArrayList<>(records.texts());
        numbers = new ArrayList<>(records.numbers());
    }

    IntStream all() {
        return IntStream.range(0, meanings.size());
    }

    boolean isText(int column) {
        return !texts.get(column).isEmpty();
    }

    boolean isKey(int column) {
        return ZoneSeries.KEY_COLUMNS.contains(InputTable.normal(meanings.get(column)));
    }

    OptionalInt named(String name) {
        return all().filter(j -> InputTable.normal(meanings.get(j)).equals(name))
                .findFirst();
    }

    /** Returns a cell of either kind as a text. */
    String cell(int row, int column) {
        if (isText(column)) {
            return texts.get(column).get(row);
        }
        double value = numbers.get(column)[row];
        return value % 1 == 0 ? Long.toString((long) value) : Double.isNaN(value) ? "" : Double.toString(value);
    }

    /** Makes a column the steps, with a name for each row. */
    void setSteps(int column, IntFunction<String> name) {
        texts.set(
                column,
                IntStream.range(0, records.rows()).mapToObj(name).collect(Collectors.toCollection(ArrayList::new)));
        meanings.set(column, Horizon.COLUMN);
    }

    /** Returns the same with only some rows. */
    SeriesColumns only(int[] rows) {
        SeriesColumns fewer = new SeriesColumns(new Records(
                records.key(),
                records.names(),
                rows.length,
                texts.stream()
                        .map(column -> column.isEmpty()
                                ? column
                                : Arrays.stream(rows).mapToObj(column::get).toList())
                        .toList(),
                numbers.stream()
                        .map(column ->
                                column.length == 0 ? column : Vectors.tabulate(rows.length, k -> column[rows[k]]))
                        .toList(),
                row -> records.places().apply(row < 0 ? row : rows[row])));
        Collections.copy(fewer.meanings, meanings);
        fewer.unit = unit;
        return fewer;
    }

    Records toRecords() {
        return new Records(records.key(), records.names(), records.rows(), texts, numbers, records.places());
    }
}
