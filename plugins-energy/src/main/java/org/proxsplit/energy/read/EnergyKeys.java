package org.proxsplit.energy.read;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;
import org.proxsplit.energy.model.RiskMeasure;

/** The keys of an energy file. */
public final class EnergyKeys {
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
    public static final Parameter<DataSource> COMPONENTS = Parameter.data(
            "components",
            "A list or a table of further units, each with a type from `proxsplit list components` and its columns. An item {table: FILE} stands for the rows of a file.");

    static final Parameter<DataSource> TREE = Parameter.data(
            "tree", "A table: node, parent, probability (conditional on the parent) and optionally step.");
    static final Parameter<DataSource> PROBABILITIES =
            Parameter.data("probabilities", "A table: scenario, probability. Without it, paths are equally likely.");
    static final Parameter<DataSource> STORAGE_BOUNDS =
            Parameter.data("storage_bounds", "A table of rule curves: step, zone, storage_min, storage_max.");
    static final Parameter<Double> HOURS_PER_STEP = Parameter.number(
                    "hours_per_step", Range.above(0).atMost(1e9), "What turns MW into MWh.")
            .withDefault(1.0);
    static final Parameter<Boolean> HOURS_FROM_DATES = Parameter.flag(
                    "hours_from_dates", "Takes each step to last until the next begins, in place of hours_per_step.")
            .withDefault(false);
    static final Parameter<Map<String, Object>> COLUMNS = Parameter.mapping(
            "columns",
            "The zone of each column of demand or inflow that has another name, as in {Load: north}. Further columns of that table are left out.");
    static final Parameter<String> DATE_ORDER = Parameter.choice(
            "date_order",
            List.of("day_first", "month_first"),
            "How to read a step such as 03/04/2025, where no other date shows it.");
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

    public static final Parameter<String> DECOMPOSITION = Parameter.choice(
            "decomposition",
            List.of("zones", "scenarios", "stages"),
            "Takes the study apart in this way, for any algorithm that can take it. By default the algorithm gets the form that it is made for.");
    static final Parameter<List<Double>> BRANCHING = Parameter.numbers(
            "branching",
            Range.atLeast(1),
            "Clusters the paths into a tree with this many branches at each step, and 1 at the later ones.");
    static final Parameter<Boolean> INDEPENDENT_STEPS = Parameter.flag(
                    "independent_steps",
                    "Takes each path's values at a step as one of that step's outcomes, whatever came before.")
            .withDefault(false);
    static final Parameter<Double> RISK_WEIGHT = Parameter.number(
                    "weight",
                    Range.atLeast(0).atMost(1),
                    "The share of CVaR in the objective; the rest is the expected cost.")
            .required();
    static final Parameter<Double> RISK_LEVEL = Parameter.number(
                    "level", Range.atLeast(0).below(1), "CVaR is the mean cost of the dearest 1 - level of the paths.")
            .withDefault(0.95);

    public static final Parameter<Arguments> RISK =
            Parameter.section("risk", List.of(RISK_WEIGHT, RISK_LEVEL), "Risk aversion, on a tree.");
    public static final Parameter<Boolean> VALUE_OF_INFORMATION = Parameter.flag(
                    "value_of_information",
                    "Also find the value of perfect information and of the stochastic solution, on a tree.")
            .withDefault(false);

    public static final Parameter<Long> PATHS = Parameter.integer(
            "paths",
            Range.atLeast(2).atMost(1e7),
            "How many paths to simulate. By default 20000, and fewer on a large system.");
    public static final Parameter<Long> SEED =
            Parameter.integer("seed", Range.ANY, "The seed of those paths.").withDefault(1L);
    public static final Parameter<Long> STORAGE_LEVELS = Parameter.integer(
            "storage_levels",
            Range.atLeast(2).atMost(1e5),
            "The levels at which each reservoir is valued. By default 1001, and fewer on a large system.");
    public static final Parameter<Long> CUT_ROUNDS = Parameter.integer(
            "cut_rounds",
            Range.atLeast(0).atMost(1e6),
            "The most rounds of cuts on all reservoirs together. By default 500, and fewer on a large system.");
    public static final Parameter<DataSource> WATER_VALUES = Parameter.data(
            "water_values", "Saved water values to replay, instead of solving: step, zone, storage, water_value.");
    public static final Parameter<DataSource> WATER_CUTS =
            Parameter.data("water_cuts", "Saved cuts to replay with them: step, cut, zone, water_value, cost.");
    public static final Parameter<Arguments> POLICY = Parameter.section(
            "policy",
            List.of(PATHS, SEED, STORAGE_LEVELS, CUT_ROUNDS, WATER_VALUES, WATER_CUTS),
            "How a policy is made and simulated.");

    /** Every key. */
    public static final List<Parameter<?>> ALL = List.of(
            ZONES,
            THERMAL,
            LINES,
            DEMAND,
            INFLOW,
            COMPONENTS,
            TREE,
            PROBABILITIES,
            STORAGE_BOUNDS,
            COLUMNS,
            HOURS_PER_STEP,
            HOURS_FROM_DATES,
            DATE_ORDER,
            SPILL,
            DISCOUNT_RATE,
            UNIT_OUTPUT,
            DECOMPOSITION,
            BRANCHING,
            INDEPENDENT_STEPS,
            RISK,
            VALUE_OF_INFORMATION,
            POLICY);

    private EnergyKeys() {}

    /** Returns the keys of the group {@link #POLICY}, which may have been left out. */
    public static Arguments policy(Arguments arguments) {
        return arguments.given(POLICY).orElseGet(() -> Arguments.of(POLICY.members(), Map.of()));
    }

    /** Returns the risk aversion, unless there is none. */
    public static Optional<RiskMeasure> risk(Arguments arguments) {
        return arguments
                .given(RISK)
                .flatMap(keys -> keys.given(RISK_WEIGHT)
                        .filter(weight -> weight > 0)
                        .map(weight -> new RiskMeasure(weight, keys.get(RISK_LEVEL))));
    }
}
