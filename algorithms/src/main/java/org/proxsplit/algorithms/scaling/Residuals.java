package org.proxsplit.algorithms.scaling;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.algorithm.Rescalable;
import org.proxsplit.api.operator.Memory;
import org.proxsplit.api.problem.Block;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.TwoBlockForm;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LinearOperators;

/**
 * The norms of Ax + Bz − c and of (u + Aᵀy, v + Bᵀy) at one point, with u ∈ f(x) and v ∈ g(z), and the size of the terms in
 * each. For ADMM they are ‖r(x, z⁺)‖ and σ‖AᵀB(z⁺ − z)‖.
 */
record Residuals(double primal, double dual, double primalSize, double dualSize) {
    /** Measures the steps of one map, in turn. */
    static final class Meter {
        private final Rescalable<?> map;
        private final TwoBlockForm form;
        private final double firstWeight;
        private final double secondWeight;
        private @Nullable Estimate previous;

        Meter(Rescalable<?> map) {
            this.map = map;
            form = map.blocks();
            firstWeight =
                    Math.sqrt(LinearOperators.meanSquaredColumn(form.first().coupling()));
            secondWeight =
                    Math.sqrt(LinearOperators.meanSquaredColumn(form.second().coupling()));
        }

        /** Returns the residuals of the step just taken, unless they need the step before and there was none. */
        Optional<Residuals> read() {
            Estimate now = map.blockEstimate();
            Estimate first = map.usesPreviousX() ? previous : now;
            previous = now;
            if (first == null) {
                return Optional.empty();
            }
            double[] misfit = LinearOperators.image(form.first().coupling(), first.x());
            Vectors.addScaled(1, LinearOperators.image(form.second().coupling(), now.z()), misfit);
            Vectors.addScaled(-1, form.offset(), misfit);
            return Optional.of(new Residuals(
                    Vectors.norm(misfit),
                    Math.hypot(
                            imbalance(form.first(), first.subgradientF(), now.y()),
                            imbalance(form.second(), now.subgradientG(), now.y())),
                    Math.max(
                            Vectors.norm(form.offset()),
                            Math.max(firstWeight * Vectors.norm(first.x()), secondWeight * Vectors.norm(now.z()))),
                    Math.max(
                            firstWeight
                                    * Vectors.norm(now.y())
                                    * Math.sqrt(Math.min(1, (double) first.x().length / misfit.length)),
                            Vectors.norm(first.subgradientF()))));
        }

        void keep(Memory memory) {
            previous = memory.keepIfAny(previous, Estimate.UNKNOWN, estimate -> estimate.keptIn(memory));
        }

        private static double imbalance(Block block, double[] subgradient, double[] y) {
            double[] force = LinearOperators.image(LinearOperators.transpose(block.coupling()), y);
            Vectors.addScaled(1, subgradient, force);
            return Vectors.norm(force);
        }
    }

    /** Returns p/q. */
    double ratio() {
        return primal / dual;
    }

    /** Returns p/q with each against the size of its terms, which no change of units alters. */
    double relativeRatio() {
        return ratio() * (dualSize / primalSize);
    }

    Residuals keptIn(Memory memory) {
        return new Residuals(memory.keep(primal), memory.keep(dual), memory.keep(primalSize), memory.keep(dualSize));
    }
}
