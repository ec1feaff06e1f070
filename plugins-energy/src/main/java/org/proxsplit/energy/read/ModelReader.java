package org.proxsplit.energy.read;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Dates;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.plugin.Catalog;
import org.proxsplit.energy.model.PowerSystem;
import org.proxsplit.energy.model.SavedPolicy;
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
        int before = notes.total();
        Optional<InputTable> demandSheet =
                InputTable.readSeries(arguments.given(EnergyKeys.DEMAND), ZoneSeries.KEY_COLUMNS, notes);
        Optional<InputTable> inflowSheet =
                InputTable.readSeries(arguments.given(EnergyKeys.INFLOW), ZoneSeries.KEY_COLUMNS, notes);
        Horizon steps = new Horizon(
                Stream.of(demandSheet, inflowSheet, explicit.map(TreeTableReader::sheet))
                        .flatMap(Optional::stream)
                        .toList(),
                explicit.map(TreeTableReader::levels).orElse(0),
                arguments.given(EnergyKeys.DATE_ORDER).map(word -> Dates.Order.valueOf(word.toUpperCase(Locale.ROOT))));
        boolean stepsAreSound = notes.total() == before;
        if (zoneSheet.isEmpty()) {
            return Optional.empty();
        }

        ZoneNames names = new ZoneNames(zoneSheet.get());
        SystemReader system =
                new SystemReader(arguments, names, stepsAreSound ? Optional.of(steps) : Optional.empty(), notes);
        List<Zone> zones = system.zones(zoneSheet.get());
        List<ThermalUnit> units = system.units();
        List<TransmissionLine> lines = system.lines();
        List<Equipment> components =
                new ComponentReader(arguments, catalog, names, demandSheet, inflowSheet, notes).read();
        Optional<ZoneSeries> demand = demandSheet.flatMap(
                sheet -> ZoneSeries.of(sheet, steps, names, arguments.get(EnergyKeys.HOURS_PER_STEP)));
        Optional<ZoneSeries> inflow = inflowSheet.flatMap(sheet -> ZoneSeries.of(sheet, steps, names, 1));
        if (!stepsAreSound || demand.isEmpty() || inflow.isPresent() != inflowSheet.isPresent()) {
            return Optional.empty();
        }
        Parameter<?> uncertain = inflow.filter(series -> series.keying != ZoneSeries.Keying.KNOWN)
                        .isPresent()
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
                arguments.get(EnergyKeys.HOURS_PER_STEP));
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
}
