package org.proxsplit.lasso.fit;

import java.util.function.IntPredicate;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.lasso.descent.SeparablePenalty;
import org.proxsplit.operators.function.ElasticNet;
import org.proxsplit.operators.function.FusedPenalty;
import org.proxsplit.operators.kernel.Vectors;

/** R(x) = Σ λⱼ|xⱼ| + ½γⱼxⱼ² + Σ φⱼ|xⱼ₊₁ − xⱼ|. Restricting it to segments gives another of the same kind. */
record Penalty(double[] l1, double[] l2, double[] fusion, boolean fuses, boolean hasRidge) implements SeparablePenalty {
    Penalty(double[] l1, double[] l2, double[] fusion) {
        this(l1, l2, fusion, Vectors.maxAbs(fusion) > 0, Vectors.maxAbs(l2) > 0);
    }

    /** Returns the penalty with λ and γ in proportion to each feature's factor. */
    static Penalty of(PenaltyWeights weights, double[] factors) {
        return new Penalty(
                times(weights.l1(), factors),
                times(weights.l2(), factors),
                Vectors.filled(factors.length - 1, weights.fusion()));
    }

    private static double[] times(double weight, double[] factors) {
        double[] products = new double[factors.length];
        for (int j = 0; weight > 0 && j < factors.length; j++) {
            products[j] = Math.min(Double.MAX_VALUE, weight * factors[j]);
        }
        return products;
    }

    int features() {
        return l1.length;
    }

    /** Returns φ between the features j − 1 and j, which is 0 at both ends. */
    double fusionBefore(int j) {
        return j > 0 && j < l1.length ? fusion[j - 1] : 0;
    }

    Proximable function() {
        return fuses() ? new FusedPenalty(l1, l2, fusion) : new ElasticNet(l1, l2);
    }

    double value(double[] x) {
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            if (x[j] != 0) {
                sum += l1[j] * Math.abs(x[j]) + 0.5 * l2[j] * x[j] * x[j];
            }
            if (fuses && j > 0) {
                sum += fusion[j - 1] * Math.abs(x[j] - x[j - 1]);
            }
        }
        return sum;
    }

    /** Returns the gradient of those terms that are differentiable at x. */
    double[] smoothGradient(double[] x) {
        return Vectors.tabulate(
                x.length,
                j -> l1[j] * Math.signum(x[j])
                        + l2[j] * x[j]
                        + (j > 0 ? fusion[j - 1] * Math.signum(x[j] - x[j - 1]) : 0)
                        + (j < fusion.length ? fusion[j] * Math.signum(x[j] - x[j + 1]) : 0));
    }

    /** Returns the runs on which x is fused and free to move: all but those that the l1 term holds at zero. */
    Segments face(double[] x) {
        if (!fuses) {
            return Segments.singletons(Segments.where(x.length, j -> x[j] != 0 || l1[j] == 0));
        }
        Segments pieces = Segments.runs(x.length, j -> fusion[j - 1] > 0 && x[j] == x[j - 1]);
        return pieces.filter(i -> x[pieces.start(i)] != 0 || pieces.sum(i, l1) == 0);
    }

    /** Fusion with a neighbour that is held at zero becomes an l1 term. */
    Penalty restrict(Segments segments) {
        int k = segments.count();
        IntPredicate touchesPrevious = i -> i > 0 && i < k && segments.end(i - 1) == segments.start(i);
        return new Penalty(
                Vectors.tabulate(
                        k,
                        i -> Math.min(
                                Double.MAX_VALUE,
                                segments.sum(i, l1)
                                        + (touchesPrevious.test(i) ? 0 : fusionBefore(segments.start(i)))
                                        + (touchesPrevious.test(i + 1) ? 0 : fusionBefore(segments.end(i))))),
                Vectors.tabulate(k, i -> Math.min(Double.MAX_VALUE, segments.sum(i, l2))),
                Vectors.tabulate(
                        Math.max(0, k - 1), i -> touchesPrevious.test(i + 1) ? fusionBefore(segments.end(i)) : 0));
    }
}
