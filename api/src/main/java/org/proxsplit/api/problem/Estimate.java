package org.proxsplit.api.problem;

import org.proxsplit.api.operator.Memory;

/**
 * A primal-dual point of a form, in the notation of {@link TwoBlockForm}. A part that is not known is an empty array.
 * Nobody changes the arrays afterwards.
 *
 * @param x the first block, in the domain of f
 * @param z the second block, in the domain of g
 * @param y the multiplier
 * @param subgradientF an element of f(x), as the resolvent gave it
 * @param subgradientG an element of g(z), as the resolvent gave it
 */
public record Estimate(double[] x, double[] z, double[] y, double[] subgradientF, double[] subgradientG) {
    /** The estimate of which nothing is known. */
    public static final Estimate UNKNOWN = primal(new double[0]);

    /** Returns the estimate of which only x is known. */
    public static Estimate primal(double[] x) {
        return primalDual(x, new double[0]);
    }

    /** Returns the estimate of which only x and y are known. */
    public static Estimate primalDual(double[] x, double[] y) {
        double[] unknown = {};
        return new Estimate(x, unknown, y, unknown, unknown);
    }

    /** Saves this estimate, or returns the one that is loaded. */
    public Estimate keptIn(Memory memory) {
        return new Estimate(
                memory.keep(x), memory.keep(z), memory.keep(y), memory.keep(subgradientF), memory.keep(subgradientG));
    }
}
