package org.proxsplit.energy.component;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.power.Attributes;
import org.proxsplit.api.power.Component;
import org.proxsplit.api.power.StagedProgram;

/** The component {@code line}: a lossless branch of an AC network, in the linear approximation of its power flow. */
public final class Line implements Component {
    public static final String FLOW = "flow";
    public static final Parameter<Double> REACTANCE = Parameter.number(
                    "reactance",
                    Range.ANY,
                    "In any unit that all lines share. It stays the same when capacity is built.")
            .required();
    public static final Parameter<Double> SHIFT = Parameter.number(
                    "phase_shift", Range.ANY, "In degrees. The reactances must then be in radians for each MW.")
            .withDefault(0.0);

    @Override
    public Description description() {
        return new Description(
                "line",
                "A line with a reactance, on which power flows either way by Kirchhoff's laws.",
                "|flow| <= availability * capacity, and reactance * flow + phase_shift sums to 0 around each loop",
                "",
                Columns.andBuilding(
                        Columns.FROM, Columns.TO, REACTANCE, Columns.CAPACITY, Columns.AVAILABILITY, SHIFT));
    }

    @Override
    public Map<String, Object> example() {
        return Map.of("from", "A", "to", "B", "capacity", 5, "reactance", 0.1);
    }

    @Override
    public void addTo(StagedProgram program, Attributes unit) {
        IntToDoubleFunction share = unit.series(Columns.AVAILABILITY);
        int[] flows = Capacity.of(program, unit, Columns.CAPACITY)
                .use(program, FLOW, node -> -share.applyAsDouble(node), share);
        program.inject(unit.get(Columns.FROM), flows, -1);
        program.inject(unit.get(Columns.TO), flows, 1);
        IntToDoubleFunction degrees = unit.series(SHIFT);
        program.addBranch(
                unit.get(Columns.FROM),
                unit.get(Columns.TO),
                flows,
                unit.get(REACTANCE),
                node -> Math.toRadians(degrees.applyAsDouble(node)));
    }
}
