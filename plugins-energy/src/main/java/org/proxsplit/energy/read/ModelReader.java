package org.proxsplit.energy.read;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.plugin.Catalog;
import org.proxsplit.energy.model.PowerSystem;
import org.proxsplit.energy.model.SavedPolicy;
import org.proxsplit.energy.model.StepHours;
import org.proxsplit.energy.model.ThermalUnit;
import org.proxsplit.energy.model.TransmissionLine;
import org.proxsplit.energy.model.Zone;

/** Reads a whole study, finding as many faults as the tables that are sound allow. */
public final class ModelReader {
    private ModelReader() {}

    /** Returns the study, or nothing if the notes hold a fault. */
    public static Optional<EnergyInput> read(Arguments arguments, Catalog catalog, InputFaults notes) {
        Optional<InputTable> zoneSheet = SystemReader.zoneSheet(arguments, notes);
        Optional<TreeTableReader> explicit = TreeTableReader.read(arguments.given(EnergyKeys.TREE), notes);
        Optional<ZoneNames> known = zoneSheet.map(ZoneNames::new);
        int before = notes.total();
        Map<String, String> mapped = new LinkedHashMap<>();
        arguments
                .given(EnergyKeys.COLUMNS)
                .orElse(Map.of())
                .forEach((column, zone) -> mapped.put(column, String.valueOf(zone)));
        Set<String> used = new HashSet<>();
        BiFunction<Parameter<DataSource>, HeaderUnit.Quantity, Optional<InputTable>> series =
                (key, quantity) -> arguments
                        .given(key)
                        .flatMap(source -> new SeriesReader(
                                        source,
                                        name -> known.isPresent() && known.get().isZone(name),
                                        mapped,
                                        used,
                                        quantity,
                                        notes)
                                .read());
        Optional<InputTable> demandSheet = series.apply(EnergyKeys.DEMAND, HeaderUnit.Quantity.POWER);
        Optional<InputTable> inflowSheet = series.apply(EnergyKeys.INFLOW, HeaderUnit.Quantity.ENERGY);
        if (notes.total() == before && known.isPresent()) {
            checkColumns(
                    mapped,
                    used,
                    Stream.of(demandSheet, inflowSheet)
                            .flatMap(Optional::stream)
                            .flatMap(sheet -> sheet.names().stream())
                            .toList(),
                    known.get(),
                    notes);
        }
        Horizon steps = new Horizon(
                Stream.of(demandSheet, inflowSheet, explicit.map(TreeTableReader::sheet))
                        .flatMap(Optional::stream)
                        .toList(),
                explicit.map(TreeTableReader::levels).orElse(0),
                arguments);
        boolean stepsAreSound = notes.total() == before;
        if (zoneSheet.isEmpty()) {
            return Optional.empty();
        }

        ZoneNames names = known.orElseThrow();
        StepHours hours = stepsAreSound ? steps.lengths.hours(arguments, notes) : StepHours.of(1);
        SystemReader system =
                new SystemReader(arguments, names, stepsAreSound ? Optional.of(steps) : Optional.empty(), hours, notes);
        List<Zone> zones = system.zones(zoneSheet.get());
        List<ThermalUnit> units = system.units();
        List<TransmissionLine> lines = system.lines();
        List<Equipment> components =
                new ComponentReader(arguments, catalog, names, demandSheet, inflowSheet, notes).read();
        Optional<ZoneSeries> demand = demandSheet.flatMap(sheet -> ZoneSeries.of(sheet, steps, names, hours));
        Optional<ZoneSeries> inflow = inflowSheet.flatMap(sheet -> ZoneSeries.of(sheet, steps, names, hours));
        if (!stepsAreSound || demand.isEmpty() || inflow.isPresent() != inflowSheet.isPresent()) {
            return Optional.empty();
        }
        Parameter<?> uncertain =
                inflow.filter(own -> own.keying != ZoneSeries.Keying.KNOWN).isPresent()
                        ? EnergyKeys.INFLOW
                        : EnergyKeys.DEMAND;
        Parameter<?> blamed = explicit.isPresent() ? EnergyKeys.TREE : uncertain;
        Optional<SavedPolicy> saved =
                SavedPolicyReader.read(EnergyKeys.policy(arguments), zones, names, steps, !components.isEmpty(), notes);
        PowerSystem whole = new PowerSystem(
                zones,
                units,
                lines,
                arguments.get(EnergyKeys.SPILL),
                1 / (1 + arguments.get(EnergyKeys.DISCOUNT_RATE)),
                hours);
        ScenarioReader futures = new ScenarioReader(demand.get(), inflow, steps, names.count(), notes);
        return futures.read(arguments, explicit, saved.isPresent())
                .filter(graph -> notes.total() == 0)
                .map(graph ->
                        saved.isEmpty() && arguments.given(EnergyKeys.BRANCHING).isPresent()
                                ? new PathClustering(graph.tree(), names.count(), arguments.get(EnergyKeys.BRANCHING))
                                        .input(whole, blamed)
                                : new EnergyInput(whole, graph, blamed, List.of(), saved, List.of()))
                .map(input -> input.with(components));
    }

    private static void checkColumns(
            Map<String, String> mapped, Set<String> used, List<String> present, ZoneNames zones, InputFaults notes) {
        mapped.forEach((column, zone) -> {
            if (used.contains(column)) {
                zones.find(zone, message -> notes.fault(Fault.at(EnergyKeys.COLUMNS, message)));
            } else {
                notes.fault(Fault.at(
                        EnergyKeys.COLUMNS,
                        "neither demand nor inflow has a column " + Wording.quote(column) + "; "
                                + Wording.suggestion(column, present)));
            }
        });
    }
}
