package org.proxsplit.energy.component;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.power.Attributes;
import org.proxsplit.api.power.Component;
import org.proxsplit.api.power.StagedProgram;
import org.proxsplit.api.power.Stages;

/** The component {@code ramp}, and the ramps that generators and links have of their own. */
public final class Ramp implements Component {
    public static final Parameter<Double> UP = Parameter.number(
            "ramp_up", Columns.AMOUNT, "The greatest rise from one step to the next, as a share of the capacity.");
    public static final Parameter<Double> DOWN =
            Parameter.number("ramp_down", Columns.AMOUNT, "The greatest fall, likewise.");
    public static final Parameter<Double> BEFORE = Parameter.number(
            "power_before", Range.ANY, "The MW before the first step. Without it, the first step is free.");

    static final Parameter<String> UNIT = Parameter.text(
                    "unit",
                    "A thermal unit, or an earlier generator or link. Write ZONE.UNIT where zones share a name.")
            .required();
    private static final Parameter<Double> UP_MW =
            Parameter.number("up", Columns.AMOUNT, "The greatest rise from one step to the next, in MW.");
    private static final Parameter<Double> DOWN_MW =
            Parameter.number("down", Columns.AMOUNT, "The greatest fall, in MW.");

    @Override
    public Description description() {
        return new Description(
                "ramp",
                "Limits how fast a unit's power changes.",
                "-down <= power - the parent's power <= up",
                "",
                List.of(UNIT, UP_MW, DOWN_MW, BEFORE));
    }

    @Override
    public Map<String, Object> example() {
        return Map.of("unit", "coal", "up", 5);
    }

    @Override
    public void addTo(StagedProgram program, Attributes unit) {
        if (!unit.has(UP_MW) && !unit.has(DOWN_MW)) {
            throw new IllegalArgumentException("limits nothing; add `up` or `down`");
        }
        int[] powers = program.find(unit.get(UNIT), Generator.POWER);
        limit(program, unit, UP_MW, 1, powers, new Capacity(1, -1));
        limit(program, unit, DOWN_MW, -1, powers, new Capacity(1, -1));
    }

    static void addOwn(StagedProgram program, Attributes unit, int[] powers, Capacity capacity) {
        limit(program, unit, UP, 1, powers, capacity);
        limit(program, unit, DOWN, -1, powers, capacity);
    }

    private static void limit(
            StagedProgram program,
            Attributes unit,
            Parameter<Double> column,
            int way,
            int[] powers,
            Capacity capacity) {
        IntToDoubleFunction share = unit.series(column);
        double before = unit.has(BEFORE) ? unit.get(BEFORE) : Double.NaN;
        for (int node = 0; node < powers.length && unit.has(column); node++) {
            int parent = program.stages().parent(node);
            double constant = parent == Stages.ROOT ? way * before : 0;
            if (Double.isFinite(constant + share.applyAsDouble(node))) {
                StagedProgram.Row row = capacity.atMost(
                                program, way > 0 ? "rise" : "fall", node, share.applyAsDouble(node), constant)
                        .add(powers[node], way);
                if (parent != Stages.ROOT) {
                    row.add(powers[parent], -way);
                }
            }
        }
    }
}
