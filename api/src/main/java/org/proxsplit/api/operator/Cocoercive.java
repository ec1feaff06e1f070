package org.proxsplit.api.operator;

/**
 * A single-valued operator with L⟨Tx − Ty, x − y⟩ ≥ ‖Tx − Ty‖². The gradient of a convex function is one exactly when
 * it is L-Lipschitz.
 */
public interface Cocoercive extends Operator {
    /** Writes T(x) over whatever {@code out} holds, without allocating. The arrays are distinct. */
    void apply(double[] x, double[] out);

    /** Returns an upper bound on L. Steps are derived from it, so it must never be too low. */
    double lipschitz();

    /** Returns an upper bound on the constant L of W^(-½) T W^(-½), for a positive metric W. */
    default double lipschitz(DiagonalMetric metric) {
        return lipschitz() / metric.smallest();
    }
}
