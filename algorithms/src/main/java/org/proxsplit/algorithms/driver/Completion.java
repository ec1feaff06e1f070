package org.proxsplit.algorithms.driver;

import org.jspecify.annotations.Nullable;
import org.proxsplit.algorithms.form.Views;
import org.proxsplit.algorithms.map.Oracle;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.problem.Block;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.TwoBlockForm;
import org.proxsplit.operators.kernel.Vectors;

/**
 * Gives an estimate the subgradients that it lacks, such as a mean or a point of a rewritten form. One forward-backward step on
 * the Lagrangian moves each block to where its resolvent gives an exact subgradient. At a solution it does not move.
 */
final class Completion {
    /** A resolvent is prepared again when its step is this far from the size of x over the size of the force on it. */
    private static final double SLACK = 100;

    private final TwoBlockForm form;
    private final Step first;
    private final Step second;

    Completion(TwoBlockForm form) {
        this.form = form;
        first = new Step(form.first());
        second = new Step(form.second());
    }

    /** Returns a whole estimate near one of which at least x is known. */
    Estimate of(Estimate e) {
        double[] y = Vectors.copyOrZeros(e.y(), form.offset().length);
        double[] z = e.z().length == form.second().dimension() ? e.z() : Views.guessZ(form, e.x());
        Estimate x = first.complete(e.x(), e.subgradientF(), y);
        Estimate other = second.complete(z, z.length == e.z().length ? e.subgradientG() : new double[0], y);
        return new Estimate(x.x(), other.x(), y, x.y(), other.y());
    }

    private static final class Step {
        private final Block block;
        private @Nullable Oracle oracle;
        private double weight;

        Step(Block block) {
            this.block = block;
        }

        /** Returns the point as x, and its subgradient as y. */
        Estimate complete(double[] point, double[] subgradient, double[] y) {
            int n = block.dimension();
            if (subgradient.length == n) {
                return Estimate.primalDual(point, subgradient);
            }
            double[] force = new double[n];
            double[] gradient = new double[n];
            block.coupling().applyAdjoint(y, force);
            block.smooth().apply(point, gradient);
            Vectors.addScaled(1, gradient, force);
            double ratio = Vectors.norm(force) / Vectors.norm(point);
            double wanted = Math.max(
                    block.smooth().lipschitz(), ratio > 0 && Double.isFinite(ratio) ? ratio : weight > 0 ? weight : 1);
            if (oracle == null || wanted > SLACK * weight || wanted < weight / SLACK) {
                weight = wanted;
                oracle = new Oracle(block.proximable(), DiagonalMetric.scalar(n, weight));
            }
            Vectors.combine(weight, point, -1, force, oracle.b);
            oracle.solve();
            return Estimate.primalDual(oracle.x.clone(), oracle.subgradient());
        }
    }
}
