package org.proxsplit.api.operator;

/** The subdifferential T = ∂f of a closed convex function f whose value is known. */
public interface ConvexFunction extends Operator {
    /** Returns f(x), which is positive infinity outside the domain. */
    double value(double[] x);

    /** Tells whether {@link #value} may be called. An operator that is built from others is a function only if they are. */
    default boolean hasValue() {
        return true;
    }

    /** Tells whether an operator is a function with a value. */
    static boolean isFunction(Operator operator) {
        return operator instanceof ConvexFunction function && function.hasValue();
    }
}
