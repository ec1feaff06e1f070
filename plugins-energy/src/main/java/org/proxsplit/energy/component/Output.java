package org.proxsplit.energy.component;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.power.Attributes;
import org.proxsplit.api.power.Component;
import org.proxsplit.api.power.StagedProgram;
import org.proxsplit.api.power.Stages;

/** The component {@code output}: a multiple of a unit's power that arrives somewhere, perhaps later. */
public final class Output implements Component {
    public static final Parameter<String> OF = Ramp.UNIT;
    public static final Parameter<Double> EFFICIENCY = Parameter.number(
                    "efficiency",
                    Range.ANY,
                    "What arrives for each MW, as of the step of arrival. If negative, it is drawn.")
            .withDefault(1.0);
    public static final Parameter<Double> DELAY = Parameter.number(
                    "delay", Columns.AMOUNT, "The hours until it arrives. They are rounded up to whole steps.")
            .withDefault(0.0);
    public static final Parameter<Boolean> CYCLIC_DELAY = Parameter.flag(
                    "cyclic_delay",
                    "Whether what leaves at the end of a single path arrives at its start. Otherwise it is lost.")
            .withDefault(false);

    @Override
    public Description description() {
        return new Description(
                "output",
                "A further output of a unit or link, such as heat.",
                "to gets efficiency * the unit's power, delay hours earlier",
                "",
                List.of(OF, Columns.TO, EFFICIENCY, DELAY, CYCLIC_DELAY));
    }

    @Override
    public Map<String, Object> example() {
        return Map.of("unit", "coal", "to", "B", "delay", 1);
    }

    @Override
    public void addTo(StagedProgram program, Attributes unit) {
        deliver(program, unit, program.find(unit.get(OF), Generator.POWER));
    }

    static void deliver(StagedProgram program, Attributes unit, int[] powers) {
        deliver(
                program,
                unit.get(Columns.TO),
                powers,
                unit.series(EFFICIENCY),
                sources(program.stages(), unit.get(DELAY), unit.get(CYCLIC_DELAY)));
    }

    static void deliver(
            StagedProgram program, String bus, int[] powers, IntToDoubleFunction efficiency, int[] sources) {
        for (int node = 0; node < powers.length; node++) {
            boolean arrives = sources[node] != Stages.ROOT;
            program.inject(
                    bus, node, powers[arrives ? sources[node] : node], arrives ? efficiency.applyAsDouble(node) : 0);
        }
    }

    /** Returns for each node the last one that began at least so many hours before it, or the root if there is none. */
    public static int[] sources(Stages stages, double delay, boolean isCyclic) {
        int[] sources = IntStream.range(0, stages.size()).toArray();
        if (!(delay > 0)) {
            return sources;
        }
        if (isCyclic && !stages.isSinglePath()) {
            throw new IllegalArgumentException(
                    "a delay cannot wrap round where the future is uncertain; remove `cyclic_delay`");
        }
        double[] starts = new double[sources.length];
        Arrays.setAll(
                starts,
                node -> stages.parent(node) == Stages.ROOT
                        ? 0
                        : starts[stages.parent(node)] + stages.hours(stages.parent(node)));
        double period = starts[starts.length - 1] + stages.hours(starts.length - 1);
        double lag = isCyclic ? delay % period : delay;
        for (int node = 0; node < sources.length; node++) {
            // Hours such as 0.1 do not add up exactly.
            double sent = starts[node] - lag + 1e-12 * period;
            if (isCyclic && sent < 0) {
                sent += period;
                sources[node] = sources.length - 1;
            }
            while (sources[node] != Stages.ROOT && starts[sources[node]] > sent) {
                sources[node] = stages.parent(sources[node]);
            }
        }
        return sources;
    }
}
