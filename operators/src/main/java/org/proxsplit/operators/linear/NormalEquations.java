package org.proxsplit.operators.linear;

import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.InexactResolvent;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.Metric;
import org.proxsplit.api.operator.Resolvent;
import org.proxsplit.api.plugin.Internal;
import org.proxsplit.operators.kernel.Vectors;

/** Resolvents of ½‖Ax − t‖², which solve (AᵀA + W)x = b + Aᵀt. */
@Internal
public final class NormalEquations {
    /** The largest orders that are factorised. For a sparse A, a dense factor is soon dearer than iterating. */
    private static final int LARGEST_DENSE = 5000;

    private static final int LARGEST_SPARSE = 1500;

    private NormalEquations() {}

    /** Returns a factorisation on the shorter side of A if that is small, and otherwise conjugate gradients. */
    public static Resolvent resolvent(LinearOperator a, double[] target, Metric metric) {
        int largest = LinearOperators.isDense(a) ? LARGEST_DENSE : LARGEST_SPARSE;
        if (a.rows() < a.columns() && a.rows() <= largest && metric instanceof DiagonalMetric w && w.smallest() > 0) {
            return throughRows(a, target, w);
        }
        if (a.columns() > largest) {
            return iterative(a, target, metric);
        }
        double[] linear = new double[a.columns()];
        a.applyAdjoint(target, linear);
        return factorised(LinearOperators.gram(a), linear, metric);
    }

    /** Returns the solver of (G + W)x = b + q, overwriting G. */
    public static Resolvent factorised(DMatrixRMaj g, double[] q, Metric metric) {
        Vectors.addScaled(1, LinearOperators.tabulate(q.length, metric::apply).data, g.data);
        Cholesky factor = Cholesky.factor(g);
        return (b, out) -> {
            Vectors.combine(1, b, 1, q, out);
            factor.solve(out);
        };
    }

    /** Returns the resolvent by warm conjugate gradients, whatever the size. */
    public static InexactResolvent iterative(LinearOperator a, double[] target, Metric metric) {
        double[] image = new double[a.rows()];
        double[] linear = new double[a.columns()];
        a.applyAdjoint(target, linear);
        return new QuadraticSolver(
                (x, out) -> {
                    a.apply(x, image);
                    a.applyAdjoint(image, out);
                },
                linear,
                metric);
    }

    /** Returns the solver of (G + W)x = b + q by warm conjugate gradients. */
    public static InexactResolvent iterative(LinearOperators.Product g, double[] q, Metric metric) {
        return new QuadraticSolver(g, q, metric);
    }

    /** With w = W⁻¹b, x = w + W⁻¹Aᵀ(I + AW⁻¹Aᵀ)⁻¹(t − Aw). */
    private static Resolvent throughRows(LinearOperator a, double[] target, DiagonalMetric metric) {
        DiagonalMetric inverse = DiagonalMetric.of(Vectors.tabulate(a.columns(), j -> 1 / metric.weight(j)));
        DMatrixRMaj system = LinearOperators.gram(LinearOperators.transpose(a), inverse);
        for (int i = 0; i < a.rows(); i++) {
            system.add(i, i, 1);
        }
        Cholesky factor = Cholesky.factor(system);
        double[] misfit = new double[a.rows()];
        double[] correction = new double[a.columns()];
        return (b, out) -> {
            inverse.apply(b, out);
            a.apply(out, misfit);
            Vectors.combine(1, target, -1, misfit, misfit);
            factor.solve(misfit);
            a.applyAdjoint(misfit, correction);
            inverse.apply(correction, correction);
            Vectors.addScaled(1, correction, out);
        };
    }
}
