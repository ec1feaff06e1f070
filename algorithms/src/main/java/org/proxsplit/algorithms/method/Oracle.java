package org.proxsplit.algorithms.method;

import org.proxsplit.api.operator.Cocoercive;
import org.proxsplit.api.operator.Metric;
import org.proxsplit.api.operator.Operator;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.operator.Resolvent;
import org.proxsplit.operators.kernel.Vectors;

/** S(W, b) for one operator, with its last question and answer. It names the operator when the answer is no number. */
final class Oracle {
    /** Past this size of input, an overflow is the iteration's fault and not the operator's. */
    private static final double HUGE = 1e150;

    /** The right-hand side, which the caller fills before {@link #solve}. */
    final double[] b;

    /** The answer. */
    final double[] x;

    private final Proximable operator;
    private final Metric metric;
    private final Resolvent resolvent;

    Oracle(Proximable operator, Metric metric) {
        this.operator = operator;
        this.metric = metric;
        this.resolvent = operator.resolvent(metric);
        this.b = new double[operator.dimension()];
        this.x = new double[operator.dimension()];
    }

    void solve() {
        resolvent.resolve(b, x);
        requireFinite(operator, "resolvent", b, x);
    }

    /** Returns b − Wx, which lies in T(x). */
    double[] subgradient() {
        double[] v = new double[x.length];
        metric.apply(x, v);
        Vectors.combine(1, b, -1, v, v);
        return v;
    }

    /** Writes h(x), under the same guard. */
    static void gradient(Cocoercive h, double[] x, double[] out) {
        h.apply(x, out);
        requireFinite(h, "gradient", x, out);
    }

    /** Blames an operator if its output is not finite. */
    static void requireFinite(Operator operator, String part, double[] in, double[] out) {
        if (!Double.isFinite(Vectors.dot(out, out)) && !Double.isFinite(Vectors.maxAbs(out))) {
            throw new ArithmeticException(
                    Vectors.maxAbs(in) < HUGE
                            ? "the " + part + " of " + operator.name() + " returned NaN or infinity for a finite input"
                            : "the iterates overflowed");
        }
    }
}
