package org.proxsplit.energy.read;

import io.vavr.collection.Seq;
import io.vavr.control.Validation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Dates;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Records;
import org.proxsplit.api.input.Wording;

/** Reads demand or inflow as it is published, and gives it key columns and one column for each zone. */
final class SeriesReader {
    private static final String ZONE = "zone";

    private final DataSource source;
    private final Predicate<String> isZone;

    /** The zones that the user gave to some names. */
    private final Map<String, String> mapped;

    private final HeaderUnit.Quantity usual;
    private final InputFaults notes;
    private final Set<String> used;

    /** Adds to {@code used} the mapped names that it meets. */
    SeriesReader(
            DataSource source,
            Predicate<String> isZone,
            Map<String, String> mapped,
            Set<String> used,
            HeaderUnit.Quantity usual,
            InputFaults notes) {
        this.source = source;
        this.isZone = isZone;
        this.mapped = mapped;
        this.used = used;
        this.usual = usual;
        this.notes = notes;
    }

    Optional<InputTable> read() {
        Validation<Seq<Fault>, Records> read = records();
        if (read.isInvalid()) {
            read.getError().forEach(notes::fault);
            return Optional.empty();
        }
        SeriesColumns table = new SeriesColumns(read.get());
        if (table.records.rows() > 0) {
            table = withZonesAcross(table);
        }
        return Optional.of(withUnits(table));
    }

    private static boolean isKey(String name) {
        return ZoneSeries.KEY_COLUMNS.contains(InputTable.normal(name))
                || InputTable.normal(name).equals(ZONE);
    }

    private boolean standsForZone(String name) {
        return mapped.containsKey(name)
                || isZone.test(name)
                || isZone.test(HeaderUnit.of(name).name());
    }

    /** Most tables hold only keys and numbers, and are read once. */
    private Validation<Seq<Fault>, Records> records() {
        Validation<Seq<Fault>, Records> plain = source.records(name -> isZone.test(name) || !isKey(name));
        Set<String> words = plain.isValid()
                ? Set.of()
                : source.records(name -> false)
                        .map(all -> IntStream.range(0, all.names().size())
                                .filter(j -> !standsForZone(all.names().get(j))
                                        && holdsWords(all.texts().get(j)))
                                .mapToObj(all.names()::get)
                                .collect(Collectors.toSet()))
                        .getOrElse(Set.of());
        return words.stream().allMatch(SeriesReader::isKey)
                ? plain
                : source.records(name -> isZone.test(name) || !(isKey(name) || words.contains(name)));
    }

    private static boolean holdsWords(List<String> cells) {
        List<String> filled = cells.stream()
                .filter(cell -> !cell.isEmpty() && !cell.matches("(?i)n/?a|nan"))
                .limit(100)
                .toList();
        return 2
                        * filled.stream()
                                .filter(cell ->
                                        !cell.matches("[-+\u2212]?[\\d.,' ]+([eE][-+]?\\d+)?") || StepTime.isTime(cell))
                                .count()
                > filled.size();
    }

    private SeriesColumns withZonesAcross(SeriesColumns table) {
        OptionalInt zones = table.all()
                .filter(j -> table.isText(j)
                        && (InputTable.normal(table.meanings.get(j)).equals(ZONE)
                                || (!table.isKey(j)
                                        && table.texts.get(j).stream().anyMatch(this::standsForZone))))
                .findFirst();
        IntPredicate isFree = j -> !standsForZone(table.meanings.get(j))
                && j != zones.orElse(-1)
                && !table.meanings.get(j).equalsIgnoreCase(ZONE);
        int[] others = table.all().filter(j -> !table.isText(j)).toArray();
        if (zones.isPresent()
                && table.named(Horizon.COLUMN).isEmpty()
                && others.length > 0
                && Arrays.stream(others)
                        .allMatch(
                                j -> table.meanings.get(j).matches("\\d+") || StepTime.isTime(table.meanings.get(j)))) {
            return withZonesAcross(new SeriesColumns(LongLayout.ofStepsAcross(table.records, others)));
        }
        new TimeColumns(table, isFree, notes).find();
        takeUnitColumn(table);
        boolean isLong = zones.isPresent() && Arrays.stream(others).noneMatch(j -> isZone.test(table.meanings.get(j)));
        table.all()
                .filter(j -> table.isText(j)
                        && !table.isKey(j)
                        && !table.meanings.get(j).isEmpty()
                        && !(isLong && j == zones.getAsInt()))
                .forEach(j -> {
                    notes.warn(table.records.fault(-1, j, "holds texts and is no key, so it is left out"));
                    table.meanings.set(j, SeriesColumns.UNUSED);
                    source.leaveOut(0, 1);
                });
        SeriesColumns timed = table.named(Horizon.COLUMN).isPresent()
                ? withClockChanges(table, table.named(Horizon.COLUMN).getAsInt(), isLong ? zones.getAsInt() : -1)
                : table;
        return isLong ? LongLayout.pivoted(timed, zones.getAsInt(), notes) : timed;
    }

    /** A column that gives the unit of every row counts as if the headers did. */
    private void takeUnitColumn(SeriesColumns table) {
        table.all()
                .filter(j -> table.isText(j)
                        && InputTable.normal(table.meanings.get(j)).matches("units?"))
                .findFirst()
                .ifPresent(j -> {
                    List<String> units = table.texts.get(j).stream().distinct().toList();
                    if (units.size() > 1) {
                        notes.fault(table.records.fault(-1, j, "has several units; convert all rows to one"));
                    }
                    table.unit = units.get(0);
                    table.meanings.set(j, SeriesColumns.UNUSED);
                });
    }

    /** Marks the second of two rows in a repeated hour, and drops an empty row in a skipped one. */
    private SeriesColumns withClockChanges(SeriesColumns table, int steps, int zones) {
        List<String> names = table.texts.get(steps);
        if (!names.get(0).contains(":") || !StepTime.isLocal(names.get(0))) {
            return table;
        }
        StepTime.Reading reading = new StepTime.Reading(Horizon.evidence(names.stream()), false, 2000);
        BiPredicate<Integer, LongPredicate> isAt = (row, test) -> reading.order()
                .map(Stream::of)
                .orElseGet(() -> Arrays.stream(Dates.Order.values()))
                .flatMap(order ->
                        StepTime.parse(names.get(row), new StepTime.Reading(Optional.of(order), false, 2000)).stream())
                .anyMatch(time -> time.kind() == StepTime.Kind.DATE && test.test(time.value()));
        int[] labels = table.all()
                .filter(j -> j != steps && (table.isKey(j) || j == zones))
                .toArray();
        int[] values = table.all()
                .filter(j -> !table.isText(j) && !table.meanings.get(j).isEmpty())
                .toArray();
        Set<List<String>> seen = new HashSet<>();
        Map<String, Boolean> isRepeated = new HashMap<>();
        List<String> marked = new ArrayList<>(names);
        for (int row : IntStream.range(0, names.size()).toArray()) {
            String start = StepTime.start(names.get(row));
            List<String> key = Stream.concat(
                            Stream.of(start), Arrays.stream(labels).mapToObj(j -> table.cell(row, j)))
                    .toList();
            if (!seen.add(key)
                    && !names.get(row).endsWith(StepTime.REPEAT)
                    && !isRepeated.containsValue(false)
                    && isRepeated.computeIfAbsent(start, any -> isAt.test(row, ClockChanges::isRepeated))) {
                marked.set(row, names.get(row) + StepTime.REPEAT);
            }
        }
        IntStream.range(0, names.size())
                .filter(row -> !marked.get(row).equals(names.get(row)))
                .findFirst()
                .ifPresent(
                        row -> notes.warn(
                                table.records.fault(
                                        row,
                                        Wording.quote(names.get(row))
                                                + " comes twice where clocks went back, so this row is a further step, as are any like it")));
        table.texts.set(steps, marked);
        int[] kept = IntStream.range(0, names.size())
                .filter(row -> !(Arrays.stream(values)
                                .allMatch(j -> Double.isNaN(table.numbers.get(j)[row]))
                        && isAt.test(row, second -> ClockChanges.isSkipped(second + 1))))
                .toArray();
        source.leaveOut(names.size() - kept.length, 0);
        return kept.length == names.size() || kept.length == 0 ? table : table.only(kept);
    }

    /** Names each column by its zone, and converts it to MW or MWh. */
    private InputTable withUnits(SeriesColumns table) {
        boolean isMapped = table.meanings.stream().anyMatch(mapped::containsKey);
        BitSet powers = new BitSet();
        for (int j = 0; j < table.meanings.size(); j++) {
            String name = table.meanings.get(j);
            powers.set(j, usual == HeaderUnit.Quantity.POWER);
            if (name.isEmpty() && table.records.names().get(j).isEmpty() && !table.isText(j)) {
                notes.fault(table.records.fault(-1, j, "has no name; name its zone, or remove it"));
            }
            if (table.isKey(j) || !standsForZone(name)) {
                continue;
            }
            used.add(name);
            String written = table.records.names().get(j);
            HeaderUnit header =
                    isZone.test(written) || HeaderUnit.of(written).unit().isEmpty()
                            ? new HeaderUnit(name, table.unit)
                            : HeaderUnit.of(written);
            table.meanings.set(
                    j,
                    mapped.getOrDefault(
                            name, isZone.test(name) ? name : HeaderUnit.of(name).name()));
            OptionalDouble power = header.factor(HeaderUnit.Quantity.POWER);
            OptionalDouble factor = power.isPresent() ? power : header.factor(HeaderUnit.Quantity.ENERGY);
            if (factor.isEmpty() && mapped.containsKey(name)) {
                notes.warn(table.records.fault(
                        -1,
                        j,
                        "was taken to be in " + (powers.get(j) ? "MW" : "MWh") + ", since "
                                + Wording.quote(header.unit()) + " is no unit of power or energy"));
            } else if (factor.isEmpty()) {

                notes.fault(
                        table.records.fault(-1, j, header.complaint("a power such as MW or an energy such as MWh")));
            } else if (!header.unit().isEmpty()) {
                powers.set(j, power.isPresent());
                table.numbers.set(
                        j,
                        Arrays.stream(table.numbers.get(j))
                                .map(value -> value * factor.getAsDouble())
                                .toArray());
            }
        }
        return new InputTable(table.toRecords(), table.meanings, powers, isMapped, source, notes);
    }
}
