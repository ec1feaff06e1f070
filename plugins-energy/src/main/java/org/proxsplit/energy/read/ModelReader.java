package org.proxsplit.energy.read;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Wording;
import org.proxsplit.energy.model.EnergyModel;
import org.proxsplit.energy.model.Line;
import org.proxsplit.energy.model.Unit;
import org.proxsplit.energy.model.Zone;

/** Reads a whole study, finding as many faults as the tables that are sound allow. */
public final class ModelReader {
    /** What a node costs, so that a tree can be refused before it is built. */
    @FunctionalInterface
    public interface Footprint {
        /** Returns the bytes that solving takes for each node. */
        long bytesPerNode(int zones, List<Line> lines);
    }

    private ModelReader() {}

    /** Returns the study, or nothing if the notes hold a fault. */
    public static Optional<EnergyModel> read(Arguments arguments, Footprint footprint, Notes notes) {
        Optional<Sheet> zoneSheet = SystemReader.zoneSheet(arguments, notes);
        Optional<ExplicitTree> explicit = ExplicitTree.read(arguments.given(Keys.TREE), notes);
        int before = notes.total();
        Optional<Sheet> demandSheet = Sheet.readSeries(arguments.given(Keys.DEMAND), Series.KEY_COLUMNS, notes);
        Optional<Sheet> inflowSheet = Sheet.readSeries(arguments.given(Keys.INFLOW), Series.KEY_COLUMNS, notes);
        Horizon steps = new Horizon(
                Stream.concat(demandSheet.stream(), inflowSheet.stream()).toList(),
                explicit.map(ExplicitTree::levels).orElse(0));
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
        DoublePredicate fits = nodes -> fitsInMemory(nodes, footprint.bytesPerNode(zones.size(), lines), blamed, notes);
        return new Futures(demand.get(), inflow, steps, zones.size(), notes)
                .tree(arguments, explicit, fits)
                .filter(tree -> notes.total() == 0)
                .map(tree -> new EnergyModel(
                        zones,
                        units,
                        lines,
                        tree,
                        arguments.get(Keys.SPILL),
                        1 / (1 + arguments.get(Keys.DISCOUNT_RATE))));
    }

    /** The second limit keeps a vector's length within an int, since a variable takes more than 100 bytes. */
    private static boolean fitsInMemory(double nodes, long bytesPerNode, Parameter<?> key, Notes notes) {
        double available = Math.min((double) Runtime.getRuntime().maxMemory(), 100.0 * Integer.MAX_VALUE);
        double needed = nodes * (double) bytesPerNode;
        if (needed > available) {
            notes.fault(Fault.at(
                    key,
                    ("the tree has %s nodes and needs about %s GB, but %s GB is available;"
                                    + " use fewer outcomes or steps, or allow more memory, as in PROXSPLIT_JAVA_OPTS=-Xmx16g")
                            .formatted(
                                    Wording.number(nodes),
                                    String.format(Locale.ROOT, "%.3g", needed / 1e9),
                                    String.format(Locale.ROOT, "%.3g", available / 1e9))));
        }
        return needed <= available;
    }
}
