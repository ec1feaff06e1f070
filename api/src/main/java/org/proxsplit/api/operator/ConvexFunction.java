package org.proxsplit.api.operator;

/** The subdifferential T = ∂f of a closed convex function f whose value is known. */
public interface ConvexFunction extends Operator {
    /** Returns f(x), which is positive infinity outside the domain. */
    double value(double[] x);
}
