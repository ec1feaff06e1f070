package org.proxsplit.energy.read;

import io.vavr.collection.Seq;
import io.vavr.control.Validation;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Range;
import org.proxsplit.api.input.Records;
import org.proxsplit.api.input.Wording;

/** One table, read by column name in any case. A bad cell leaves a fault and reads as something harmless. */
final class InputTable {
    /** Costs and amounts beyond this would overflow when they are multiplied and squared. */
    static final Range SIGNED = Range.atLeast(-1e50).atMost(1e50);

    static final Range AMOUNT = Range.atLeast(0).atMost(1e50);

    /** A capacity may be written as inf, or as any huge number. */
    static final Range LIMIT = Range.atLeast(0).atMost(Double.POSITIVE_INFINITY);

    private static final Set<String> TEXT_COLUMNS =
            Set.of("zone", "unit", "from", "to", "step", "node", "parent", "scenario", "outcome");

    private final Records records;
    private final InputFaults notes;
    private final Map<String, Integer> columns = new HashMap<>();

    private InputTable(Records records, InputFaults notes) {
        this.records = records;
        this.notes = notes;
        for (int j = 0; j < records.names().size(); j++) {
            columns.putIfAbsent(normal(records.names().get(j)), j);
        }
    }

    /** Reads a table with fixed columns. Any other column is left out, unless it looks like one of them mistyped. */
    static Optional<InputTable> read(
            Optional<DataSource> source, List<String> required, List<String> optional, InputFaults notes) {
        List<String> known = Stream.concat(required.stream(), optional.stream()).toList();
        return read(source, name -> known.contains(name) && !TEXT_COLUMNS.contains(name), notes)
                .filter(sheet -> sheet.hasColumns(required, known));
    }

    /** Reads a table in which every column but the keys holds numbers. */
    static Optional<InputTable> readSeries(Optional<DataSource> source, List<String> keys, InputFaults notes) {
        return read(source, name -> !keys.contains(name), notes);
    }

    private static Optional<InputTable> read(
            Optional<DataSource> source, Predicate<String> isNumeric, InputFaults notes) {
        Optional<Validation<Seq<Fault>, Records>> read =
                source.map(data -> data.records(name -> isNumeric.test(normal(name))));
        read.filter(Validation::isInvalid)
                .ifPresent(invalid -> invalid.getError().forEach(notes::fault));
        return read.filter(Validation::isValid).map(valid -> new InputTable(valid.get(), notes));
    }

    static String normal(String name) {
        return name.toLowerCase(Locale.ROOT).replace(' ', '_');
    }

    private boolean hasColumns(List<String> required, List<String> known) {
        int before = notes.total();
        List<String> absent = known.stream().filter(name -> !has(name)).toList();
        for (int j = 0; j < names().size(); j++) {
            String name = normal(names().get(j));
            String advice = Wording.suggestion(name, absent);
            if (known.contains(name) && column(name) != j) {
                fault(-1, j, "is given twice; remove one");
            } else if (!known.contains(name) && advice.endsWith("?")) {
                fault(-1, j, "unknown column; " + advice);
            } else if (!known.contains(name)) {
                notes.warn(records.fault(-1, j, "is left out, because the columns are " + String.join(", ", known)));
            }
        }
        List<String> missing = required.stream().filter(absent::contains).toList();
        if (!missing.isEmpty() && !names().isEmpty()) {
            fault(-1, "lacks " + String.join(", ", missing) + "; the header needs " + String.join(", ", required));
        }
        return notes.total() == before;
    }

    int rows() {
        return records.rows();
    }

    List<String> names() {
        return records.names();
    }

    boolean has(String name) {
        return columns.containsKey(name);
    }

    private int column(String name) {
        return Objects.requireNonNull(columns.get(name), name);
    }

    /** Returns a cell that may be blank, or whose column may be absent. */
    String optionalText(int row, String name) {
        return has(name) ? records.texts().get(column(name)).get(row) : "";
    }

    String text(int row, String name) {
        String text = optionalText(row, name);
        if (text.isEmpty()) {
            fault(row, name, "is blank; fill it in");
        }
        return text;
    }

    double number(int row, String name, Range range, double ifBlank) {
        return has(name) && !Double.isNaN(records.numbers().get(column(name))[row])
                ? number(row, name, range)
                : ifBlank;
    }

    double number(int row, String name, Range range) {
        return number(row, column(name), range);
    }

    /** Returns NaN after a fault, which fails every later comparison quietly. */
    double number(int row, int column, Range range) {
        double value = records.numbers().get(column)[row];
        if (range.contains(value)) {
            return value;
        }
        fault(
                row,
                column,
                Double.isNaN(value)
                        ? "is blank; fill in the missing value"
                        : "is " + Wording.number(value) + ", but must be "
                                + (value < range.low()
                                        ? "at least " + Wording.number(range.low())
                                        : "at most " + Wording.number(range.high())));
        return Double.NaN;
    }

    double[] numbers(int column) {
        return records.numbers().get(column);
    }

    void fault(int row, String name, String message) {
        fault(row, column(name), message);
    }

    void fault(int row, int column, String message) {
        notes.fault(records.fault(row, column, message));
    }

    void fault(int row, String message) {
        notes.fault(records.fault(row, message));
    }

    void warn(int row, String message) {
        notes.warn(records.fault(row, message));
    }

    String place(int row) {
        return records.places().apply(row);
    }
}
