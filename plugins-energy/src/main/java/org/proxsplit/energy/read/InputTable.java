package org.proxsplit.energy.read;

import io.vavr.collection.Seq;
import io.vavr.control.Validation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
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

    private static final Map<String, HeaderUnit.Quantity> QUANTITIES = Map.of(
            "capacity|minimum|turbine_max",
            HeaderUnit.Quantity.POWER,
            "storage.*",
            HeaderUnit.Quantity.ENERGY,
            ".*cost|water_value",
            HeaderUnit.Quantity.PRICE,
            "probability",
            HeaderUnit.Quantity.SHARE);

    /** Whether the user has said which of its columns are zones. */
    final boolean isMapped;

    private final Records records;
    private final List<String> meanings;
    private final BitSet powers;
    private final DataSource source;
    private final InputFaults notes;
    private final Map<String, Integer> columns = new HashMap<>();

    /**
     * Takes what each column stands for, which is empty if it is not read.
     *
     * @param powers the columns of a series that are in MW, and not in MWh
     */
    InputTable(
            Records records,
            List<String> meanings,
            BitSet powers,
            boolean isMapped,
            DataSource source,
            InputFaults notes) {
        this.records = records;
        this.meanings = meanings;
        this.powers = powers;
        this.isMapped = isMapped;
        this.source = source;
        this.notes = notes;
        for (int j = 0; j < meanings.size(); j++) {
            columns.putIfAbsent(normal(meanings.get(j)), j);
        }
    }

    /** Reads a table with fixed columns. Any other column is left out, unless it looks like one of them mistyped. */
    static Optional<InputTable> read(
            Optional<DataSource> source, List<String> required, List<String> optional, InputFaults notes) {
        List<String> known = Stream.concat(required.stream(), optional.stream()).toList();
        Predicate<String> isNumeric = name -> known.contains(normal(name)) && !TEXT_COLUMNS.contains(normal(name));
        Optional<Validation<Seq<Fault>, Records>> read = source.map(
                data -> data.records(name -> isNumeric.test(HeaderUnit.of(name).name())));
        read.filter(Validation::isInvalid)
                .ifPresent(invalid -> invalid.getError().forEach(notes::fault));
        return read.filter(Validation::isValid)
                .map(valid -> converted(valid.get(), isNumeric, source.orElseThrow(), notes))
                .filter(sheet -> sheet.hasColumns(required, known));
    }

    /** A column with a unit is read, unless another has the plain name: "cost (old)" beside "cost" is a remark. */
    private static InputTable converted(
            Records table, Predicate<String> isNumeric, DataSource source, InputFaults notes) {
        List<String> meanings = new ArrayList<>(table.names());
        List<double[]> numbers = new ArrayList<>(table.numbers());
        Set<String> plain = table.names().stream().map(InputTable::normal).collect(Collectors.toSet());
        for (int j = 0; j < meanings.size(); j++) {
            HeaderUnit header = HeaderUnit.of(meanings.get(j));
            String name = normal(header.name());
            Optional<HeaderUnit.Quantity> quantity = QUANTITIES.entrySet().stream()
                    .filter(entry -> name.matches(entry.getKey()))
                    .map(Map.Entry::getValue)
                    .findFirst();
            if (!header.unit().isEmpty() && isNumeric.test(name) && !plain.contains(name) && quantity.isPresent()) {
                OptionalDouble factor = header.factor(quantity.get());
                Optional<String> objection = factor.isEmpty()
                        ? Optional.of(header.complaint(quantity.get().example))
                        : header.currency().flatMap(notes::otherCurrency);
                int column = j;
                objection.ifPresent(message -> notes.fault(table.fault(-1, column, message)));
                meanings.set(j, name);
                numbers.set(
                        j,
                        Arrays.stream(numbers.get(j))
                                .map(value -> value * factor.orElse(1))
                                .toArray());
            }
        }
        return new InputTable(
                new Records(table.key(), table.names(), table.rows(), table.texts(), numbers, table.places()),
                meanings,
                new BitSet(),
                false,
                source,
                notes);
    }

    /** Says that a column is not used, and counts it. */
    void leaveOut(int column, String reason) {
        notes.warn(records.fault(-1, column, "is left out, because " + reason));
        source.leaveOut(0, 1);
    }

    boolean isPower(int column) {
        return powers.get(column);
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
                leaveOut(j, "the columns are " + String.join(", ", known));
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

    /** Returns what each column stands for. */
    List<String> names() {
        return meanings;
    }

    boolean has(String name) {
        return columns.containsKey(name);
    }

    private int column(String name) {
        return Objects.requireNonNull(columns.get(name), name);
    }

    /** Returns a cell that may be blank, or whose column may be absent. */
    String optionalText(int row, String name) {
        String text = has(name) ? records.texts().get(column(name)).get(row) : "";
        // R writes a blank so, and no step is called so.
        return name.equals(Horizon.COLUMN) && text.equals("NA") ? "" : text;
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
