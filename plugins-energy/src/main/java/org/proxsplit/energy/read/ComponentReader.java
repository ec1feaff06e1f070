package org.proxsplit.energy.read;

import io.vavr.collection.Seq;
import io.vavr.control.Validation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Records;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.plugin.Catalog;
import org.proxsplit.api.power.Component;
import org.proxsplit.energy.component.Unit;
import org.proxsplit.energy.staged.Owner;

/** Reads the key {@code components}. In place of a number, a unit may name a further column of the demand or the inflow. */
final class ComponentReader {
    private static final String TYPE = "type";
    private static final String NAME = "name";
    private static final String CARRIER = "carrier";
    private static final String TABLE = "table";

    private final Arguments arguments;
    private final Catalog catalog;
    private final ZoneNames zones;
    private final Optional<InputTable> demand;
    private final Optional<InputTable> inflow;
    private final InputFaults notes;
    private final List<Equipment> read = new ArrayList<>();
    private final Map<String, Integer> counts = new HashMap<>();
    private final Set<String> names = new HashSet<>();

    /** A cell as it was written, and as a number if it is one. */
    private record Cell(String text, double number) {}

    ComponentReader(
            Arguments arguments,
            Catalog catalog,
            ZoneNames zones,
            Optional<InputTable> demand,
            Optional<InputTable> inflow,
            InputFaults notes) {
        this.arguments = arguments;
        this.catalog = catalog;
        this.zones = zones;
        this.demand = demand;
        this.inflow = inflow;
        this.notes = notes;
    }

    /** Returns the units, and adds the series that they name to the zones' names. */
    List<Equipment> read() {
        arguments.given(EnergyKeys.COMPONENTS).ifPresent(source -> readRows(source, Map.of(), true));
        return read;
    }

    private void readRows(DataSource source, Map<String, Cell> shared, boolean mayNest) {
        Validation<Seq<Fault>, Records> texts = source.records(name -> false);
        Validation<Seq<Fault>, Records> numbers = texts.flatMap(table -> table.rows() == 0 ? texts : source.cells());
        if (numbers.isInvalid()) {
            numbers.getError().forEach(notes::fault);
            return;
        }
        Records table = texts.get();
        for (int row : IntStream.range(0, table.rows()).toArray()) {
            Function<String, Fault> fault = message -> table.fault(row, message);
            Map<String, Cell> cells = new LinkedHashMap<>();
            for (int j = 0; j < table.names().size(); j++) {
                String text = table.texts().get(j).get(row);
                if (!text.isEmpty()
                        && cells.put(
                                        InputTable.normal(table.names().get(j)),
                                        new Cell(text, numbers.get().numbers().get(j)[row]))
                                != null) {
                    notes.fault(table.fault(row, j, "is given twice; remove one"));
                }
            }
            shared.forEach(cells::putIfAbsent);
            Cell file = mayNest ? cells.remove(TABLE) : null;
            if (file == null) {
                readUnit(cells, fault);
            } else {
                Parameter<DataSource> key = Parameter.data(TABLE, "");
                readRows(
                        arguments
                                .bindUnder(
                                        EnergyKeys.COMPONENTS.name(),
                                        List.of(key),
                                        Map.of(TABLE, file.text),
                                        notes::fault)
                                .get(key),
                        cells,
                        false);
            }
        }
    }

    private void readUnit(Map<String, Cell> cells, Function<String, Fault> fault) {
        BiFunction<String, String, String> take = (column, fallback) ->
                Optional.ofNullable(cells.remove(column)).map(Cell::text).orElse(fallback);
        String typeName = take.apply(TYPE, "");
        Optional<Component> type = catalog.find(Component.class, typeName);
        if (type.isEmpty()) {
            notes.fault(fault.apply(
                    (typeName.isEmpty() ? "has no type; " : "there is no component " + Wording.quote(typeName) + "; ")
                            + Wording.suggestion(typeName, catalog.names(Component.class))));
            return;
        }
        Owner owner = new Owner(
                typeName,
                take.apply(NAME, typeName + "_" + counts.merge(typeName, 1, Integer::sum)),
                take.apply(CARRIER, typeName));
        Function<String, Fault> own = message -> fault.apply(owner + ": " + message);
        if (!names.add(owner.name())) {
            notes.fault(own.apply("an earlier component has this name; rename one"));
        }
        List<Parameter<?>> declared = type.get().description().parameters();
        Map<Parameter<?>, Equipment.Series> series = new HashMap<>();
        Map<String, Object> plain = new LinkedHashMap<>();
        Consumer<Fault> complaint = found -> notes.fault(own.apply(found.toString()));
        cells.forEach((column, cell) -> {
            Optional<Parameter<?>> known = declared.stream()
                    .filter(parameter -> parameter.name().equals(column))
                    .findFirst();
            plain.put(
                    column,
                    known.map(parameter -> valueOf(parameter, cell, series, complaint))
                            .orElse(cell.text));
        });
        Arguments values = Arguments.bind(declared, plain, complaint);
        Unit unit = new Unit(owner.name());
        declared.forEach(column -> copy(values, column, unit));
        read.add(new Equipment(type.get(), owner, unit, series, own));
    }

    private static <T> void copy(Arguments values, Parameter<T> column, Unit unit) {
        values.given(column).ifPresent(value -> unit.with(column, value));
    }

    private static boolean accepts(Parameter<?> column, Object value) {
        return Arguments.bind(List.of(column), Map.of(column.name(), value), fault -> {})
                .given(column)
                .isPresent();
    }

    /** A series stands in as one of its extremes, which is out of range if any of its values is. */
    private Object valueOf(
            Parameter<?> column, Cell cell, Map<Parameter<?>, Equipment.Series> series, Consumer<Fault> complaint) {
        String word = cell.text.toLowerCase(Locale.ROOT);
        if (accepts(column, cell.text)) {
            return cell.text;
        }
        if (accepts(column, true)) {
            return word.matches("true|false") ? (Object) word.equals("true") : cell.text;
        }
        if (!Double.isNaN(cell.number) || word.matches("\\+?\\.?inf(inity)?")) {
            return Double.isNaN(cell.number) ? Double.POSITIVE_INFINITY : cell.number;
        }
        List<InputTable> holders = Stream.of(demand, inflow)
                .flatMap(Optional::stream)
                .filter(table -> table.names().contains(cell.text) && table.rows() > 0)
                .toList();
        if (holders.size() != 1 || zones.isReserved(cell.text)) {
            complaint.accept(Fault.at(
                    column,
                    "a series must be a column of either `demand` or `inflow`, and not have the name of a zone or a key; "
                            + Wording.quote(cell.text) + " is none"));
            return cell.text;
        }
        InputTable table = holders.get(0);
        series.put(column, new Equipment.Series(zones.addSeries(cell.text), demand.equals(Optional.of(table))));
        DoubleSummaryStatistics range = Arrays.stream(
                        table.numbers(table.names().indexOf(cell.text)))
                .filter(value -> !Double.isNaN(value))
                .summaryStatistics();
        return accepts(column, range.getMin()) ? range.getMax() : range.getMin();
    }
}
