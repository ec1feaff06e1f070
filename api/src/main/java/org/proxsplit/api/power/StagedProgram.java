package org.proxsplit.api.power;

import java.util.function.IntToDoubleFunction;

/**
 * A convex programme on a scenario tree, as a {@link Component} writes it. Variables are known by their numbers. At every node, the powers that are injected
 * at a bus add up to its demand. The programme itself weighs costs by probability, discount and risk.
 *
 * <p>Nothing may depend on the future. So a row at a node holds only variables of that node, of its ancestors and of the root, unless there is a single path.
 */
public interface StagedProgram {
    /** The total that an emission cap limits. */
    String EMISSIONS = "emissions";

    /** A linear row between two bounds. */
    @FunctionalInterface
    interface Row {
        /** Adds a term, and returns this row. */
        Row add(int variable, double coefficient);
    }

    /** Returns the tree. */
    Stages stages();

    /** Adds a variable at each node, which the results show under this name. Bounds may be infinite. If they cross, the study is infeasible. */
    int[] variables(String quantity, IntToDoubleFunction lower, IntToDoubleFunction upper);

    /** Adds one variable at the root, which is the same in all futures. */
    int decision(String quantity, double lower, double upper);

    /** Adds linear·x + quadratic·x² to the cost of the variable's node. The second factor must not be negative. */
    void addCost(int variable, double linear, double quadratic);

    /** Adds a constant to the cost. */
    void addFixedCost(double cost);

    /** Adds a row at a node or at {@link Stages#ROOT}. Its name is for the message about an infeasible study. */
    Row row(String name, int node, double lower, double upper);

    /**
     * Makes a multiple of a variable a power that enters a bus at a node.
     *
     * @throws IllegalArgumentException if there is no such bus
     */
    void inject(String bus, int node, int variable, double factor);

    /** Adds to the demand of a bus at a node. */
    void addDemand(String bus, int node, double power);

    /** Puts flows under Kirchhoff's voltage law: around each loop of such branches, the sum of ±(impedance·flow + shift) is 0. It injects nothing. */
    void addBranch(String from, String to, int[] flows, double impedance, IntToDoubleFunction shift);

    /** Adds a multiple of a variable to a named total over the horizon, to which all units may add. */
    void count(String total, int variable, double coefficient);

    /** Bounds a total on every path, or else its mean over the paths. Terms that are counted later are included. */
    void limit(String total, double lower, double upper, boolean onEveryPath);

    /**
     * Returns the variables of a unit that was added earlier.
     *
     * @throws IllegalArgumentException if there is no such unit, or it has no such quantity
     */
    int[] find(String unit, String quantity);

    /** Adds a cost for each MWh of some powers, one for each node. */
    default void addRunningCost(int[] powers, IntToDoubleFunction price) {
        for (int node = 0; node < powers.length; node++) {
            addCost(powers[node], stages().costHours(node) * price.applyAsDouble(node), 0);
        }
    }

    /** Injects a multiple of some powers, one for each node. */
    default void inject(String bus, int[] powers, double factor) {
        for (int node = 0; node < powers.length; node++) {
            inject(bus, node, powers[node], factor);
        }
    }
}
