package org.proxsplit.energy.component;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;
import org.proxsplit.api.power.Attributes;
import org.proxsplit.api.power.StagedProgram;

/** The columns that several components have. */
public final class Columns {
    static final double NONE = Double.POSITIVE_INFINITY;
    static final Range AMOUNT = Range.atLeast(0);
    static final Range LIMIT = Range.atLeast(0).atMost(NONE);
    static final Range SHARE = Range.atLeast(0).atMost(1);

    public static final Parameter<String> ZONE =
            Parameter.text("zone", "The zone or bus that it is connected to.").required();
    public static final Parameter<String> FROM =
            Parameter.text("from", "The zone or bus that it takes from.").required();
    public static final Parameter<String> TO =
            Parameter.text("to", "The zone or bus that it delivers to.").required();
    public static final Parameter<Double> CAPACITY =
            Parameter.number("capacity", LIMIT, "The MW that exist.").withDefault(0.0);
    public static final Parameter<Double> BUILD_COST = Parameter.number(
            "build_cost",
            Range.ANY,
            "The cost of each further unit of capacity, for the whole horizon. With it, capacity is chosen before the first step.");
    public static final Parameter<Double> CAPACITY_MIN = Parameter.number(
            "capacity_min",
            AMOUNT,
            "The least capacity to have, if some can be built. By default what exists. Any that is given up earns the build cost.");
    public static final Parameter<Double> CAPACITY_MAX = Parameter.number(
            "capacity_max", LIMIT, "The most capacity to have, if some can be built. By default there is no limit.");
    public static final Parameter<Double> AVAILABILITY = Parameter.number(
                    "availability", SHARE, "The greatest use, as a share of the capacity.")
            .withDefault(1.0);
    public static final Parameter<Double> MINIMUM_SHARE = Parameter.number(
                    "minimum_share", Range.atLeast(-1).atMost(1), "The least use, as a share of the capacity.")
            .withDefault(0.0);
    public static final Parameter<Double> COST =
            Parameter.number("cost", Range.ANY, "The cost of each MWh.").withDefault(0.0);
    public static final Parameter<Double> QUADRATIC_COST = Parameter.number(
                    "quadratic_cost", AMOUNT, "The cost of an hour, for each square of a MW.")
            .withDefault(0.0);
    public static final Parameter<Double> SET_POINT =
            Parameter.number("set_point", Range.ANY, "The MW that it must run at.");
    public static final Parameter<Double> SIGN = Parameter.number(
                    "sign", Range.ANY, "The factor with which its power enters the zone.")
            .withDefault(1.0);

    private Columns() {}

    /** Returns these columns, and those for building. */
    static List<Parameter<?>> andBuilding(Parameter<?>... own) {
        return Stream.concat(Stream.of(own), Stream.of(BUILD_COST, CAPACITY_MIN, CAPACITY_MAX))
                .toList();
    }

    static void addCosts(StagedProgram program, Attributes unit, int[] powers) {
        IntToDoubleFunction linear = unit.series(COST);
        IntToDoubleFunction quadratic = unit.series(QUADRATIC_COST);
        for (int node = 0; node < powers.length; node++) {
            double hours = program.stages().costHours(node);
            program.addCost(powers[node], hours * linear.applyAsDouble(node), hours * quadratic.applyAsDouble(node));
        }
    }

    /** Fixes some variables, less some others if there are any, wherever a column has a value. */
    static void fix(StagedProgram program, Attributes unit, Parameter<Double> column, int[] variables, int... less) {
        IntToDoubleFunction target = unit.series(column);
        for (int node = 0; node < variables.length && unit.has(column); node++) {
            double value = target.applyAsDouble(node);
            if (!Double.isNaN(value)) {
                StagedProgram.Row row =
                        program.row(column.name(), node, value, value).add(variables[node], 1);
                if (less.length > 0) {
                    row.add(less[node], -1);
                }
            }
        }
    }
}
