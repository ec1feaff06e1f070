package org.proxsplit.energy.read;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Dates;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.energy.model.Line;
import org.proxsplit.energy.model.PowerSystem;
import org.proxsplit.energy.model.SavedPolicy;
import org.proxsplit.energy.model.Unit;
import org.proxsplit.energy.model.Zone;

/** Reads a whole study, finding as many faults as the tables that are sound allow. */
public final class ModelReader {
    private ModelReader() {}

    /** Returns the study, or nothing if the notes hold a fault. */
    public static Optional<Input> read(Arguments arguments, Notes notes) {
        Optional<Sheet> zoneSheet = SystemReader.zoneSheet(arguments, notes);
        Optional<ExplicitTree> explicit = ExplicitTree.read(arguments.given(Keys.TREE), notes);
        int before = notes.total();
        Optional<Sheet> demandSheet = Sheet.readSeries(arguments.given(Keys.DEMAND), Series.KEY_COLUMNS, notes);
        Optional<Sheet> inflowSheet = Sheet.readSeries(arguments.given(Keys.INFLOW), Series.KEY_COLUMNS, notes);
        Horizon steps = new Horizon(
                Stream.of(demandSheet, inflowSheet, explicit.map(ExplicitTree::sheet))
                        .flatMap(Optional::stream)
                        .toList(),
                explicit.map(ExplicitTree::levels).orElse(0),
                arguments.given(Keys.DATE_ORDER).map(word -> Dates.Order.valueOf(word.toUpperCase(Locale.ROOT))));
        boolean stepsAreSound = notes.total() == before;
        if (zoneSheet.isEmpty()) {
            return Optional.empty();
        }

        ZoneNames names = new ZoneNames(zoneSheet.get());
        SystemReader system =
                new SystemReader(arguments, names, stepsAreSound ? Optional.of(steps) : Optional.empty(), notes);
        List<Zone> zones = system.zones(zoneSheet.get());
        List<Unit> units = system.units();
        List<Line> lines = system.lines();
        Optional<Series> demand =
                demandSheet.flatMap(sheet -> Series.of(sheet, steps, names, arguments.get(Keys.HOURS_PER_STEP)));
        Optional<Series> inflow = inflowSheet.flatMap(sheet -> Series.of(sheet, steps, names, 1));
        if (!stepsAreSound || demand.isEmpty() || inflow.isPresent() != inflowSheet.isPresent()) {
            return Optional.empty();
        }
        Parameter<?> blamed = explicit.isPresent()
                ? Keys.TREE
                : inflow.filter(series -> series.keying != Series.Keying.KNOWN).isPresent() ? Keys.INFLOW : Keys.DEMAND;
        Optional<SavedPolicy> saved = SavedPolicyReader.read(Keys.policy(arguments), zones, names, steps, notes);
        PowerSystem whole = new PowerSystem(
                zones,
                units,
                lines,
                arguments.get(Keys.SPILL),
                1 / (1 + arguments.get(Keys.DISCOUNT_RATE)),
                arguments.get(Keys.HOURS_PER_STEP));
        Futures futures = new Futures(demand.get(), inflow, steps, zones.size(), notes);
        return futures.read(arguments, explicit, saved.isPresent())
                .filter(graph -> notes.total() == 0)
                .map(graph -> saved.isEmpty() && arguments.given(Keys.BRANCHING).isPresent()
                        ? new Clustering(graph.tree(), zones.size(), arguments.get(Keys.BRANCHING)).input(whole, blamed)
                        : new Input(whole, graph, blamed, List.of(), saved));
    }
}
