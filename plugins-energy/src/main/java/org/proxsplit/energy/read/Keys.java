package org.proxsplit.energy.read;

import java.util.List;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;

/** The keys of an energy file. */
public final class Keys {
    static final Parameter<DataSource> ZONES = Parameter.data(
                    "zones",
                    "A table: zone, failure_cost, storage_initial, storage_min, storage_max, turbine_max, final_cost and optionally surplus_cost.")
            .required();
    static final Parameter<DataSource> THERMAL =
            Parameter.data("thermal", "A table: zone, unit, cost, capacity and optionally minimum and step.");
    static final Parameter<DataSource> LINES = Parameter.data(
            "lines", "A table with a row for each direction: from, to, capacity, cost and optionally step.");
    static final Parameter<DataSource> DEMAND = Parameter.data(
                    "demand",
                    "A table of MW: the keys (step; node; scenario and step; or step and outcome), then a column for each zone.")
            .required();
    static final Parameter<DataSource> INFLOW = Parameter.data("inflow", "A table of MWh, laid out like demand.");
    static final Parameter<DataSource> TREE =
            Parameter.data("tree", "A table: node, parent, probability (conditional on the parent).");
    static final Parameter<DataSource> PROBABILITIES =
            Parameter.data("probabilities", "A table: scenario, probability. Without it, paths are equally likely.");
    static final Parameter<DataSource> STORAGE_BOUNDS =
            Parameter.data("storage_bounds", "A table of rule curves: step, zone, storage_min, storage_max.");
    static final Parameter<Double> HOURS_PER_STEP = Parameter.number(
                    "hours_per_step", Range.above(0).atMost(1e9), "What turns MW into MWh.")
            .withDefault(1.0);
    static final Parameter<Boolean> SPILL =
            Parameter.flag("spill", "Whether water may bypass the turbines.").withDefault(true);
    static final Parameter<Double> DISCOUNT_RATE = Parameter.number(
                    "discount_rate",
                    Range.atLeast(0),
                    "The rate for one step: costs at the k-th step are divided by (1 + rate)^(k - 1).")
            .withDefault(0.0);

    /** Asks for each unit's output. */
    public static final Parameter<Boolean> UNIT_OUTPUT = Parameter.flag(
                    "unit_output", "Also write each thermal unit's output at each node.")
            .withDefault(false);

    /** Every key. */
    public static final List<Parameter<?>> ALL = List.of(
            ZONES,
            THERMAL,
            LINES,
            DEMAND,
            INFLOW,
            TREE,
            PROBABILITIES,
            STORAGE_BOUNDS,
            HOURS_PER_STEP,
            SPILL,
            DISCOUNT_RATE,
            UNIT_OUTPUT);

    private Keys() {}
}
