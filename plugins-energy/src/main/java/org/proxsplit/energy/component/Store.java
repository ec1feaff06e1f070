package org.proxsplit.energy.component;

import java.util.Map;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.power.Attributes;
import org.proxsplit.api.power.Component;
import org.proxsplit.api.power.StagedProgram;

/** The component {@code store}: storage with a rating on its energy, and none on its power. */
public final class Store implements Component {
    public static final Parameter<Double> ENERGY = Parameter.number(
                    "energy",
                    Columns.LIMIT,
                    "The MWh that it can hold. This is the capacity that `build_cost` adds to.")
            .withDefault(0.0);

    @Override
    public Description description() {
        return new Description(
                "store",
                "A tank or stock, which fills and empties at any rate.",
                "level = the parent's level - hours of the step * power",
                "Its power is negative while it fills, so a cost then earns.",
                Columns.andBuilding(
                        Columns.ZONE,
                        ENERGY,
                        Levels.INITIAL,
                        Levels.CYCLIC,
                        Levels.LOSS,
                        Columns.AVAILABILITY,
                        Columns.MINIMUM_SHARE,
                        Columns.COST,
                        Columns.QUADRATIC_COST,
                        Levels.COST,
                        Columns.SET_POINT,
                        Levels.SET_POINT,
                        Columns.SIGN));
    }

    @Override
    public Map<String, Object> example() {
        return Map.of("zone", "A", "energy", 50);
    }

    @Override
    public void addTo(StagedProgram program, Attributes unit) {
        int[] levels = Capacity.of(program, unit, ENERGY)
                .use(program, Levels.LEVEL, unit.series(Columns.MINIMUM_SHARE), unit.series(Columns.AVAILABILITY));
        int[] powers = program.variables(Generator.POWER, node -> -Columns.NONE, node -> Columns.NONE);
        Levels.conserve(program, unit, levels, node -> 0, (row, node) -> row.add(powers[node], -1));
        program.inject(unit.get(Columns.ZONE), powers, unit.get(Columns.SIGN));
        Columns.addCosts(program, unit, powers);
        Columns.fix(program, unit, Columns.SET_POINT, powers);
    }
}
