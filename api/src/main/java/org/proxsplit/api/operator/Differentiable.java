package org.proxsplit.api.operator;

/** A function with a gradient inside its domain, which need not be Lipschitz. If it is, the function is also {@link Cocoercive}. */
public interface Differentiable extends ConvexFunction {
    /** Writes ∇f(x) over whatever {@code out} holds, without allocating. The arrays are distinct. */
    void apply(double[] x, double[] out);
}
