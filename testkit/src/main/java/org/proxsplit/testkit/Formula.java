package org.proxsplit.testkit;

import java.util.function.ToDoubleFunction;

/**
 * A function as its definition states it, in the plainest code. A slow general solver makes a proximal operator from it.
 *
 * @param value convex and finite wherever the inequality holds
 * @param inequality convex and finite, at most 0 on the domain, and negative somewhere
 * @param equations the norm of the residuals of the domain's linear equations
 */
public record Formula(
        ToDoubleFunction<double[]> value, ToDoubleFunction<double[]> inequality, ToDoubleFunction<double[]> equations) {
    /** Returns a function that is finite everywhere. */
    public static Formula of(ToDoubleFunction<double[]> value) {
        return new Formula(value, x -> -1, x -> 0);
    }

    /** Returns the indicator of the points at which a convex function is at most 0. */
    public static Formula set(ToDoubleFunction<double[]> inequality) {
        return new Formula(x -> 0, inequality, x -> 0);
    }

    /** Returns this with another inequality. */
    public Formula where(ToDoubleFunction<double[]> excess) {
        return new Formula(value, excess, equations);
    }

    /** Returns this with other equations. */
    public Formula on(ToDoubleFunction<double[]> residual) {
        return new Formula(value, inequality, residual);
    }
}
