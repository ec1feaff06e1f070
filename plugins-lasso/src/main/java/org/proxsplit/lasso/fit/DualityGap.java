package org.proxsplit.lasso.fit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.operators.kernel.Vectors;

/**
 * Bounds the optimum from below at any x. For every θ and ξ such that w = Qᵀθ − γ∘ξ has dual norm at most 1,
 *
 * <pre>
 * optimum ≥ bᵀθ − ½‖θ‖² − ½Σ γⱼξⱼ²
 * </pre>
 *
 * with equality at θ = b − Qx and ξ = x for an optimal x. So we take that pair, move it until w sums to zero on each
 * chain that has no l1 weight, and shrink it until it is feasible. On such a chain a ridge term lets ξ move; with none,
 * θ must. This covers zero penalty weights and fusion alone.
 */
final class DualityGap {
    /** A weight below this share of ‖qⱼ‖‖b‖ drowns in the rounding of Qᵀθ. Dropping it only lowers the bound. */
    private static final double NEGLIGIBLE = 1e-13;

    /** Where a sum's terms are this many times its size, it is lowered by this share of them. */
    private static final double FAR = 100;

    private static final double CANCELLATION = 1e-13;

    /**
     * What is known at one x.
     *
     * @param correlation Qᵀ(b − Qx), the negative gradient of the loss. Where x is 0, its magnitude may be overstated.
     */
    record Evaluation(double[] x, double objective, double[] correlation, DualPoint dual) {}

    /**
     * A feasible dual point.
     *
     * @param shrink the factor on {@code w} that gives its Qᵀθ − γ∘ξ
     */
    record DualPoint(double bound, double shrink, double[] w) {}

    private final LassoData lasso;
    private final Penalty penalty;
    private final DualNorm norm;
    private final Segments flat;
    private final boolean screens;
    private final @Nullable PenaltyNullSpace unpenalised;

    DualityGap(LassoData lasso) {
        this(lasso, withoutNegligibleWeights(lasso));
    }

    private DualityGap(LassoData lasso, Penalty penalty) {
        this.lasso = lasso;
        this.penalty = penalty;
        norm = new DualNorm(penalty);
        flat = norm.flatChains();
        screens = !penalty.fuses() && 4L * flat.count() < lasso.features();
        Segments free = flat.filter(i -> flat.sum(i, penalty.l2()) == 0);
        unpenalised = free.count() == 0 ? null : lasso.design().span(free);
    }

    private static Penalty withoutNegligibleWeights(LassoData lasso) {
        double size = NEGLIGIBLE * lasso.responseNorm();
        double[] l1 = lasso.penalty().l1();
        double[] fusion = lasso.penalty().fusion();
        double most = size * Math.sqrt(Vectors.maxAbs(lasso.design().squaredNorms()));
        if (!hasBelow(l1, most) && !hasBelow(fusion, most)) {
            return lasso.penalty();
        }
        double[] noise = Vectors.tabulate(
                lasso.features(), j -> size * Math.sqrt(lasso.design().squaredNorms()[j]));
        return new Penalty(
                Vectors.tabulate(l1.length, j -> l1[j] < noise[j] ? 0 : l1[j]),
                lasso.penalty().l2(),
                Vectors.tabulate(fusion.length, j -> fusion[j] < Math.min(noise[j], noise[j + 1]) ? 0 : fusion[j]));
    }

    private static boolean hasBelow(double[] weights, double level) {
        for (double weight : weights) {
            if (weight > 0 && weight < level) {
                return true;
            }
        }
        return false;
    }

    /** Returns the least multiple of the penalty at which only the unpenalised directions are fitted. */
    static double criticalMultiple(LassoData lasso) {
        DualityGap gap = new DualityGap(lasso, lasso.penalty());
        double[] theta = gap.unpenalised == null ? lasso.response() : gap.unpenalised.reject(lasso.response());
        return gap.norm.of(lasso.design().correlate(theta), 0);
    }

    /** Returns x with its unpenalised directions fitted exactly. */
    double[] refitted(double[] x) {
        double[] moved = x.clone();
        if (unpenalised != null) {
            unpenalised.refit(moved, lasso.design().residual(lasso.response(), x));
        }
        return moved;
    }

    /** Evaluates x, given that every feature outside the candidates is zero both in x and at the optimum. */
    Evaluation at(double[] x, int[] candidates) {
        double[] residual = lasso.design().residual(lasso.response(), x);
        double objective =
                0.5 * lasso.design().dot(residual, residual) + lasso.penalty().value(x);
        double[] correlation = correlate(residual, x, candidates);
        double[] theta = unpenalised == null ? residual : unpenalised.reject(residual);
        double[] v = unpenalised == null ? correlation : correlate(theta, x, candidates);

        double overlap = lasso.design().dot(residual, theta);
        double squaredNorm = lasso.design().dot(theta, theta);
        DualPoint dual = feasible(x, flat.count() > 0 ? x.clone() : x, v, overlap, squaredNorm);
        if (penalty.hasRidge()) {
            DualPoint other = feasible(x, bestResponse(x, v), v, overlap, squaredNorm);
            dual = other.bound() > dual.bound() ? other : dual;
        }
        return new Evaluation(x, objective, correlation, dual);
    }

    /**
     * Returns Qᵀθ on the candidates. It is exact where x is not 0, and wherever else |qⱼᵀθ|/λⱼ may be above 1 and the largest. The others only need an
     * upper bound, since overstating one can only lower the dual bound.
     */
    private double[] correlate(double[] theta, double[] x, int[] candidates) {
        DesignMatrix design = lasso.design();
        ColumnSketch.Rough rough = screens && 4L * candidates.length > x.length
                ? design.roughly(theta).orElse(null)
                : null;
        if (rough == null) {
            return design.correlate(theta, candidates);
        }
        double[] l1 = penalty.l1();
        double level = 1;
        for (int j : candidates) {
            double least = Math.abs(rough.values()[j]) - rough.errors()[j];
            level = x[j] == 0 && l1[j] > 0 && least > level * l1[j] ? least / l1[j] : level;
        }
        double[] correlation = new double[x.length];
        int[] doubtful = new int[candidates.length];
        int count = 0;
        for (int j : candidates) {
            correlation[j] = rough.outer(j);
            if (x[j] != 0 || !(Math.abs(correlation[j]) < level * l1[j])) {
                doubtful[count++] = j;
            }
        }
        double[] exact = design.correlate(theta, Arrays.copyOf(doubtful, count));
        Arrays.stream(doubtful, 0, count).forEach(j -> correlation[j] = exact[j]);
        return correlation;
    }

    /** Returns the ξ that maximises vᵀξ − R(ξ), which needs no shrinking. Features with no ridge term stay near x. */
    private double[] bestResponse(double[] x, double[] v) {
        DiagonalMetric curvatures = lasso.design().curvatures();
        DiagonalMetric anchor =
                DiagonalMetric.of(Vectors.tabulate(x.length, j -> penalty.l2()[j] > 0 ? 0 : curvatures.weight(j)));
        return lasso.proximalStep(x, v, anchor);
    }

    /** Makes (θ, ξ) feasible, given v = Qᵀθ, (b − Qx)ᵀθ and ‖θ‖². */
    private DualPoint feasible(double[] x, double[] xi, double[] v, double overlap, double squaredNorm) {
        double[] gamma = penalty.l2();
        double[] w =
                penalty.hasRidge() || flat.count() > 0 ? Vectors.tabulate(v.length, j -> v[j] - gamma[j] * xi[j]) : v;
        for (int i = 0; i < flat.count(); i++) {
            double excess = flat.sum(i, w);
            double ridge = flat.sum(i, gamma);
            for (int j = flat.start(i); j < flat.end(i); j++) {
                // Without a ridge term θ has been projected, and the excess is rounding error.
                w[j] -= excess * (ridge > 0 ? gamma[j] / ridge : 1.0 / (flat.end(i) - flat.start(i)));
                xi[j] += ridge > 0 ? excess / ridge : 0;
            }
        }
        // bᵀθ is taken as (b − Qx)ᵀθ + xᵀQᵀθ, which does not cancel when the fit is close.
        double linear = overlap;
        double quadratic = squaredNorm;
        double size = Math.abs(overlap);
        for (int j = 0; j < x.length; j++) {
            if (x[j] != 0 || xi[j] != 0) {
                linear += x[j] * (w[j] + gamma[j] * xi[j]);
                quadratic += gamma[j] * xi[j] * xi[j];
                size += Math.abs(x[j] * (w[j] + gamma[j] * xi[j]));
            }
        }
        // Far from the solution it does cancel, and what is left may be rounding error alone.
        linear -= CANCELLATION * Math.max(0, size - FAR * Math.abs(linear));
        double shrink = Math.min(1 / norm.of(w, 1), linear / quadratic);
        double bound = shrink * (linear - 0.5 * shrink * quadratic);
        if (!(shrink > 0 && Double.isFinite(bound))) {
            return new DualPoint(0, 0, new double[w.length]);
        }
        return new DualPoint(bound, shrink, w);
    }
}
