package org.proxsplit.energy.component;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.power.Attributes;
import org.proxsplit.api.power.Component;
import org.proxsplit.api.power.StagedProgram;

/** A source of power. Whatever of its availability it does not use is curtailed. */
public record Generator(String name, String summary) implements Component {
    /** The name of its output, and of what a link takes. */
    public static final String POWER = "power";

    public static final Generator ANY =
            new Generator("generator", "A power station, which may have ramps, emissions and capacity to build.");
    public static final Parameter<Double> EMISSIONS = Parameter.number(
                    "emissions", Range.ANY, "The tonnes for each MWh of output.")
            .withDefault(0.0);
    public static final Parameter<Double> ENERGY_MIN =
            Parameter.number("energy_min", Range.ANY, "The least MWh over the horizon, on every path.");
    public static final Parameter<Double> ENERGY_MAX =
            Parameter.number("energy_max", Range.ANY, "The most MWh, likewise.");

    @Override
    public Description description() {
        return new Description(
                name,
                summary,
                "minimum_share * capacity <= power <= availability * capacity",
                "",
                Columns.andBuilding(
                        Columns.ZONE,
                        Columns.CAPACITY,
                        Columns.AVAILABILITY,
                        Columns.MINIMUM_SHARE,
                        Columns.COST,
                        Columns.QUADRATIC_COST,
                        EMISSIONS,
                        Ramp.UP,
                        Ramp.DOWN,
                        Ramp.BEFORE,
                        ENERGY_MIN,
                        ENERGY_MAX,
                        Columns.SET_POINT,
                        Columns.SIGN));
    }

    @Override
    public Map<String, Object> example() {
        return Map.of("zone", "A", "capacity", 10, "build_cost", 3, "ramp_up", 0.2, "energy_max", 50);
    }

    /** Adds the power of a generator or a link, with its bounds, costs, ramps and set points. */
    static int[] addPower(StagedProgram program, Attributes unit) {
        Capacity capacity = Capacity.of(program, unit, Columns.CAPACITY);
        int[] powers =
                capacity.use(program, POWER, unit.series(Columns.MINIMUM_SHARE), unit.series(Columns.AVAILABILITY));
        Columns.addCosts(program, unit, powers);
        Columns.fix(program, unit, Columns.SET_POINT, powers);
        Ramp.addOwn(program, unit, powers, capacity);
        return powers;
    }

    @Override
    public void addTo(StagedProgram program, Attributes unit) {
        int[] powers = addPower(program, unit);
        program.inject(unit.get(Columns.ZONE), powers, unit.get(Columns.SIGN));
        countEnergy(program, StagedProgram.EMISSIONS, powers, unit.series(EMISSIONS));
        if (unit.has(ENERGY_MIN) || unit.has(ENERGY_MAX)) {
            String total = "the energy of " + unit.name();
            countEnergy(program, total, powers, node -> 1);
            program.limit(
                    total,
                    unit.has(ENERGY_MIN) ? unit.get(ENERGY_MIN) : -Columns.NONE,
                    unit.has(ENERGY_MAX) ? unit.get(ENERGY_MAX) : Columns.NONE,
                    true);
        }
    }

    /** Counts so much for each MWh of some powers. */
    public static void countEnergy(StagedProgram program, String total, int[] powers, IntToDoubleFunction rate) {
        for (int node = 0; node < powers.length; node++) {
            program.count(total, powers[node], program.stages().hours(node) * rate.applyAsDouble(node));
        }
    }
}
