package org.proxsplit.energy.component;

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

/** The component {@code reservoir}. Its water is a bus of its own, with its name, so the price there is the value of water. */
public final class Reservoir implements Component {
    /** The carrier of its bus. */
    public static final String WATER = "water";

    public static final String TURBINED = "turbined";
    public static final String SPILLED = "spilled";
    public static final String STORAGE = "storage";
    public static final String SHORTFALL = "shortfall";
    public static final Parameter<Double> MAX = Parameter.number(
                    "storage_max", Columns.LIMIT, "The most water at the end of a step.")
            .required();
    public static final Parameter<Double> MIN =
            Parameter.number("storage_min", Columns.AMOUNT, "The least.").withDefault(0.0);
    public static final Parameter<Double> INITIAL = Parameter.number(
                    "storage_initial", Columns.AMOUNT, "The water before the first step.")
            .withDefault(0.0);
    public static final Parameter<Double> INFLOW = Parameter.number(
                    "inflow", Range.ANY, "The water that arrives in a step, beside that from upstream.")
            .withDefault(0.0);
    public static final Parameter<Double> TURBINE_MAX = Parameter.number(
                    "turbine_max", Columns.LIMIT, "The MW of its turbines.")
            .required();
    public static final Parameter<Double> FINAL_COST = Parameter.number(
                    "final_cost",
                    Columns.AMOUNT,
                    "The cost of each unit of water by which it ends below its initial storage.")
            .withDefault(0.0);
    public static final Parameter<Boolean> SPILL =
            Parameter.flag("spill", "Whether water may bypass the turbines.").withDefault(true);
    private static final Parameter<Double> YIELD = Parameter.number(
                    "yield", Range.above(0), "The MWh from one unit of water.")
            .withDefault(1.0);
    public static final Parameter<String> DOWNSTREAM = Parameter.text(
            "downstream",
            "The reservoir that gets what this one turbines and spills. A zone stands for its own reservoir.");

    @Override
    public Description description() {
        return new Description(
                "reservoir",
                "A reservoir with turbines, which may be part of a cascade.",
                "storage = the parent's storage + inflow + what arrives from upstream - turbined / yield - spilled",
                "Water is in any unit that the cascade shares. What is still on its way at the end is lost.",
                List.of(
                        Columns.ZONE,
                        MAX,
                        MIN,
                        INITIAL,
                        INFLOW,
                        TURBINE_MAX,
                        YIELD,
                        DOWNSTREAM,
                        Output.DELAY,
                        FINAL_COST,
                        SPILL));
    }

    @Override
    public Map<String, Object> example() {
        return Map.of("zone", "A", "storage_max", 50, "turbine_max", 5, "downstream", "B", "delay", 1, "final_cost", 2);
    }

    @Override
    public List<String> buses(Attributes unit) {
        return List.of(unit.name());
    }

    @Override
    public void addTo(StagedProgram program, Attributes unit) {
        Stages stages = program.stages();
        String water = unit.name();
        double yield = unit.get(YIELD);
        int[] turbined = program.variables(TURBINED, node -> 0, unit.series(TURBINE_MAX));
        int[] spilled = program.variables(SPILLED, node -> 0, node -> unit.get(SPILL) ? Columns.NONE : 0);
        int[] storage = program.variables(STORAGE, unit.series(MIN), unit.series(MAX));
        program.inject(unit.get(Columns.ZONE), turbined, 1);
        program.inject(water, turbined, -1 / yield);
        program.inject(water, spilled, -1);
        IntToDoubleFunction inflow = unit.series(INFLOW);
        for (int node = 0; node < storage.length; node++) {
            double hours = stages.storageHours(node);
            int parent = stages.parent(node);
            program.inject(water, node, storage[node], -1 / hours);
            program.addDemand(
                    water,
                    node,
                    -(inflow.applyAsDouble(node) + (parent == Stages.ROOT ? unit.get(INITIAL) : 0)) / hours);
            if (parent != Stages.ROOT) {
                program.inject(water, node, storage[parent], 1 / hours);
            }
        }
        if (unit.has(DOWNSTREAM)) {
            int[] sources = Output.sources(stages, unit.get(Output.DELAY), false);
            Output.deliver(program, unit.get(DOWNSTREAM), turbined, node -> 1 / yield, sources);
            Output.deliver(program, unit.get(DOWNSTREAM), spilled, node -> 1, sources);
        } else if (unit.has(Output.DELAY)) {
            throw new IllegalArgumentException("has a `delay`, but its water goes nowhere; add `downstream`");
        }
        if (unit.get(FINAL_COST) > 0) {
            int[] shortfall =
                    program.variables(SHORTFALL, node -> 0, node -> stages.isLeaf(node) ? unit.get(INITIAL) : 0);
            IntStream.range(0, storage.length).filter(stages::isLeaf).forEach(leaf -> {
                program.row("final storage", leaf, unit.get(INITIAL), Columns.NONE)
                        .add(storage[leaf], 1)
                        .add(shortfall[leaf], 1);
                program.addCost(shortfall[leaf], unit.get(FINAL_COST), 0);
            });
        }
    }
}
