package org.proxsplit.energy.component;

import java.util.function.IntToDoubleFunction;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.power.Attributes;
import org.proxsplit.api.power.StagedProgram;

/**
 * A rating that exists, or one that is decided at the root.
 *
 * @param variable the decision, or −1
 */
public record Capacity(double existing, int variable) {
    /** The name of the decision. */
    public static final String QUANTITY = "capacity";

    /** Only what is added to the existing capacity is paid for. */
    static Capacity of(StagedProgram program, Attributes unit, Parameter<Double> rating) {
        if (!unit.has(rating) && !unit.has(Columns.BUILD_COST)) {
            throw new IllegalArgumentException(
                    "has no capacity; add `" + rating.name() + "`, or `build_cost` to choose it");
        }
        double existing = unit.get(rating);
        if (!unit.has(Columns.BUILD_COST)) {
            if (unit.has(Columns.CAPACITY_MIN) || unit.has(Columns.CAPACITY_MAX)) {
                throw new IllegalArgumentException("limits on the capacity need a `build_cost`; add one, even of 0");
            }
            return new Capacity(existing, -1);
        }
        double paid = Double.isInfinite(existing) ? 0 : existing;
        int variable = program.decision(
                QUANTITY,
                unit.has(Columns.CAPACITY_MIN) ? unit.get(Columns.CAPACITY_MIN) : paid,
                unit.has(Columns.CAPACITY_MAX) ? unit.get(Columns.CAPACITY_MAX) : Columns.NONE);
        program.addCost(variable, unit.get(Columns.BUILD_COST), 0);
        program.addFixedCost(-unit.get(Columns.BUILD_COST) * paid);
        return new Capacity(existing, variable);
    }

    boolean isDecided() {
        return variable >= 0;
    }

    /** A share of 0 is 0 even of an infinite rating. */
    private double times(double share) {
        return share == 0 ? 0 : share * existing;
    }

    /** Adds a variable at each node that lies between two shares of the capacity. */
    int[] use(StagedProgram program, String quantity, IntToDoubleFunction low, IntToDoubleFunction high) {
        if (!isDecided()) {
            return program.variables(
                    quantity, node -> times(low.applyAsDouble(node)), node -> times(high.applyAsDouble(node)));
        }
        int[] uses = program.variables(
                quantity,
                node -> low.applyAsDouble(node) == 0 ? 0 : -Columns.NONE,
                node -> high.applyAsDouble(node) == 0 ? 0 : Columns.NONE);
        for (int node = 0; node < uses.length; node++) {
            if (low.applyAsDouble(node) != 0) {
                atMost(program, "least " + quantity, node, -low.applyAsDouble(node), 0)
                        .add(uses[node], -1);
            }
            if (high.applyAsDouble(node) != 0) {
                atMost(program, "greatest " + quantity, node, high.applyAsDouble(node), 0)
                        .add(uses[node], 1);
            }
        }
        return uses;
    }

    /** Adds a row that is at most a share of the capacity, plus a constant. */
    StagedProgram.Row atMost(StagedProgram program, String name, int node, double share, double constant) {
        return isDecided()
                ? program.row(name, node, -Columns.NONE, constant).add(variable, -share)
                : program.row(name, node, -Columns.NONE, constant + times(share));
    }
}
