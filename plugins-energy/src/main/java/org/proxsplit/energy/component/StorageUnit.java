package org.proxsplit.energy.component;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.power.Attributes;
import org.proxsplit.api.power.Component;
import org.proxsplit.api.power.StagedProgram;

/** Storage with a rating on its power. It may charge and discharge at once, as no convex model can forbid that. */
public record StorageUnit(String name, String summary) implements Component {
    public static final StorageUnit BATTERY = new StorageUnit("battery", "A battery.");
    public static final String DISCHARGE = "discharge";
    public static final String CHARGE = "charge";
    public static final String SPILL = "spill";
    public static final Parameter<Double> POWER = Parameter.number(
                    "power",
                    Columns.LIMIT,
                    "The MW that it can draw, and give. This is the capacity that `build_cost` adds to.")
            .withDefault(0.0);
    public static final Parameter<Double> HOURS = Parameter.number(
            "hours",
            Columns.AMOUNT,
            "The MWh for each MW, in place of `energy`, so that both grow when capacity is built.");
    public static final Parameter<Double> CHARGE_SHARE = Parameter.number(
                    "charge_share", Columns.AMOUNT, "The most that it draws, as a share of the power.")
            .withDefault(1.0);
    public static final Parameter<Double> CHARGE_EFFICIENCY = Parameter.number(
                    "charge_efficiency", Columns.SHARE, "The share of what it draws that is stored.")
            .withDefault(1.0);
    public static final Parameter<Double> DISCHARGE_EFFICIENCY = Parameter.number(
                    "discharge_efficiency",
                    Range.above(0).atMost(1),
                    "The share of what leaves the store that is given.")
            .withDefault(1.0);
    public static final Parameter<Double> INFLOW = Parameter.number(
                    "inflow", Range.ANY, "The MWh that reach the store by themselves in a step, and may be spilled.")
            .withDefault(0.0);
    public static final Parameter<Double> SPILL_COST = Parameter.number(
                    "spill_cost", Range.ANY, "The cost of each MWh that is spilled.")
            .withDefault(0.0);
    public static final Parameter<Double> CHARGE_SET_POINT =
            Parameter.number("charge_set_point", Range.ANY, "The MW that it must draw.");
    public static final Parameter<Double> DISCHARGE_SET_POINT =
            Parameter.number("discharge_set_point", Range.ANY, "The MW that it must give.");
    private static final Parameter<Double> ENERGY =
            Parameter.number("energy", Columns.LIMIT, "The MWh that it can hold.");

    @Override
    public Description description() {
        return new Description(
                name,
                summary,
                "level = the parent's level + inflow + hours of the step * (charge_efficiency * charge - discharge / discharge_efficiency - spill)",
                "Costs and availability refer to what it gives. What it holds at the end is worth nothing.",
                Columns.andBuilding(
                        Columns.ZONE,
                        POWER,
                        ENERGY,
                        HOURS,
                        CHARGE_EFFICIENCY,
                        DISCHARGE_EFFICIENCY,
                        Levels.INITIAL,
                        Levels.CYCLIC,
                        Levels.LOSS,
                        INFLOW,
                        Columns.AVAILABILITY,
                        CHARGE_SHARE,
                        Columns.COST,
                        Columns.QUADRATIC_COST,
                        Levels.COST,
                        SPILL_COST,
                        Columns.SET_POINT,
                        CHARGE_SET_POINT,
                        DISCHARGE_SET_POINT,
                        Levels.SET_POINT,
                        Columns.SIGN));
    }

    @Override
    public Map<String, Object> example() {
        return Map.of("zone", "A", "power", 10, "energy", 50, "cyclic", true, "inflow", 1);
    }

    @Override
    public void addTo(StagedProgram program, Attributes unit) {
        if (unit.has(ENERGY) == unit.has(HOURS)) {
            throw new IllegalArgumentException("needs either `energy` or `hours`; give one of them");
        }
        if (unit.has(ENERGY) && unit.get(Levels.INITIAL) > unit.series(ENERGY).applyAsDouble(0)) {
            throw new IllegalArgumentException("`initial` is more than its `energy`; correct one of them");
        }
        Capacity capacity = Capacity.of(program, unit, POWER);
        int[] discharge = capacity.use(program, DISCHARGE, node -> 0, unit.series(Columns.AVAILABILITY));
        int[] charge = capacity.use(program, CHARGE, node -> 0, unit.series(CHARGE_SHARE));
        int[] levels = unit.has(HOURS)
                ? capacity.use(program, Levels.LEVEL, node -> 0, unit.series(HOURS))
                : program.variables(Levels.LEVEL, node -> 0, unit.series(ENERGY));
        IntToDoubleFunction inflow = unit.series(INFLOW);
        boolean spills = IntStream.range(0, levels.length).anyMatch(node -> inflow.applyAsDouble(node) > 0);
        int[] spill = spills
                ? program.variables(
                        SPILL,
                        node -> 0,
                        node -> inflow.applyAsDouble(node) > 0
                                ? inflow.applyAsDouble(node) / program.stages().storageHours(node)
                                : 0)
                : new int[0];
        IntToDoubleFunction in = unit.series(CHARGE_EFFICIENCY);
        IntToDoubleFunction out = unit.series(DISCHARGE_EFFICIENCY);
        Levels.conserve(program, unit, levels, inflow, (row, node) -> {
            row.add(charge[node], in.applyAsDouble(node)).add(discharge[node], -1 / out.applyAsDouble(node));
            if (spills) {
                row.add(spill[node], -1);
            }
        });
        program.inject(unit.get(Columns.ZONE), discharge, unit.get(Columns.SIGN));
        program.inject(unit.get(Columns.ZONE), charge, -unit.get(Columns.SIGN));
        Columns.addCosts(program, unit, discharge);
        program.addRunningCost(spill, unit.series(SPILL_COST));
        Columns.fix(program, unit, Columns.SET_POINT, discharge, charge);
        Columns.fix(program, unit, CHARGE_SET_POINT, charge);
        Columns.fix(program, unit, DISCHARGE_SET_POINT, discharge);
    }
}
