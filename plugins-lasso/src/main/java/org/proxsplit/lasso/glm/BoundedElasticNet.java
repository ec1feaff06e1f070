package org.proxsplit.lasso.glm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.proxsplit.lasso.descent.CoordinateDescent;
import org.proxsplit.lasso.descent.QuadraticModel;
import org.proxsplit.lasso.descent.SeparablePenalty;
import org.proxsplit.operators.kernel.Vectors;

/** Σ l1ⱼ·|xⱼ| + ½·l2ⱼ·xⱼ², within bounds. */
record BoundedElasticNet(double[] l1, double[] l2, double[] lower, double[] upper)
        implements Regulariser, SeparablePenalty {
    /** An l1 weight below this share of its force is lost in the rounding of the gradient, and counts as none in the bound. */
    private static final double NEGLIGIBLE = 1e-9;

    @Override
    public double value(double[] x) {
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            sum += x[j] == 0 ? 0 : Math.abs(x[j]) * l1[j] + l2[j] * x[j] * x[j] / 2;
        }
        return sum;
    }

    @Override
    public double clamp(int j, double value) {
        if (value < lower[j]) {
            return lower[j];
        }
        return value > upper[j] ? upper[j] : value + 0.0;
    }

    @Override
    public boolean isInterior(int j, double value) {
        return value > lower[j] && value < upper[j];
    }

    @Override
    public double[] inside(double[] x) {
        return Vectors.tabulate(x.length, j -> clamp(j, x[j]));
    }

    @Override
    public List<Direction> free(double[] x, IntToDoubleFunction force) {
        List<Direction> free = new ArrayList<>();
        for (int j = 0; j < x.length; j++) {
            if (l2[j] == 0
                    && (l1[j] == 0 || (x[j] != 0 && l1[j] <= NEGLIGIBLE * force.applyAsDouble(j)))
                    && x[j] > lower[j]
                    && x[j] < upper[j]
                    && Double.isInfinite(upper[j] - lower[j])) {
                free.add(Direction.of(j));
            }
        }
        return free;
    }

    @Override
    public boolean isOpen(Direction free) {
        int j = free.variables()[0];
        return l1[j] == 0 && Double.isInfinite(lower[j]) && Double.isInfinite(upper[j]);
    }

    /** Returns how hard the loss pulls a variable from 0 in a direction that its bounds allow. */
    private double pull(int j, double slope) {
        return (slope < 0 ? upper[j] > 0 : lower[j] < 0) ? Math.abs(slope) : 0;
    }

    @Override
    public double[] levels(double[] x) {
        return Vectors.tabulate(x.length, j -> x[j] == 0 ? l1[j] : 0);
    }

    @Override
    public int[] workingSet(double[] x, Tangent tangent) {
        double[] scores = new double[x.length];
        int inUse = 0;
        int violated = 0;
        for (int j = 0; j < x.length; j++) {
            boolean isUsed = x[j] != 0 || l1[j] == 0;
            scores[j] = isUsed ? Double.POSITIVE_INFINITY : pull(j, tangent.gradient()[j]) / l1[j];
            inUse += isUsed ? 1 : 0;
            violated += !isUsed && scores[j] > 1 ? 1 : 0;
        }
        return Regulariser.best(scores, Regulariser.newcomers(inUse, violated));
    }

    @Override
    public Regulariser on(int[] set) {
        UnaryOperator<double[]> part = all -> Vectors.tabulate(set.length, i -> all[set[i]]);
        return new BoundedElasticNet(part.apply(l1), part.apply(l2), part.apply(lower), part.apply(upper));
    }

    /** The gap is about the largest residual as a share of its l1 weight. */
    @Override
    public double[] units(double[] forces) {
        return Vectors.tabulate(forces.length, j -> l1[j] > NEGLIGIBLE * forces[j] ? l1[j] : UNIT_SHARE * forces[j]);
    }

    @Override
    public double[] residuals(double[] x, double[] gradient, double[] curvatures) {
        double[] residuals = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            if (x[j] != 0 || Math.abs(gradient[j]) > l1[j]) {
                residuals[j] =
                        (curvatures[j] + l2[j]) * (x[j] - prox(j, curvatures[j] * x[j] - gradient[j], curvatures[j]));
            }
        }
        return residuals;
    }

    @Override
    public double[] minimise(QuadraticModel model, double[] damping, double[] x, double[] gradient, double[] targets) {
        return new CoordinateDescent(this, model, damping, x, gradient).run(targets);
    }

    /** Returns the slope of the loss, or 0 if it has no l1 weight to speak of and is rounding error. */
    private double slope(int j, Tangent tangent) {
        double slope = tangent.gradient()[j];
        return l2[j] == 0
                        && Math.abs(slope) > l1[j]
                        && l1[j] <= NEGLIGIBLE * tangent.force(j)
                        && Math.abs(slope) <= tangent.noise(j)
                ? 0
                : slope;
    }

    /** It tries the whole gradient, and the largest share that no l1 weight is below. */
    @Override
    public double bound(Tangent tangent) {
        double share = 1;
        for (int j = 0; j < l1.length; j++) {
            if (Math.abs(tangent.gradient()[j]) > l1[j]) {
                double slope = slope(j, tangent);
                double x = tangent.x()[j];
                boolean isHeld = slope < 0 ? x >= upper[j] : x <= lower[j];
                share = slope == 0 || isHeld || l1[j] == 0
                        ? share
                        : Math.min(share, l1[j] / Math.abs(slope) * (1 - 1e-15));
            }
        }
        return Math.max(tangent.bound(1) - conjugate(tangent, 1), tangent.bound(share) - conjugate(tangent, share));
    }

    private double conjugate(Tangent tangent, double share) {
        double sum = 0;
        for (int j = 0; j < l1.length; j++) {
            if (share * Math.abs(tangent.gradient()[j]) > l1[j] || lower[j] > 0 || upper[j] < 0) {
                double w = -share * slope(j, tangent);
                double x = prox(j, w, 0);
                sum += Double.isInfinite(x)
                        ? Double.POSITIVE_INFINITY
                        : w * x - l1[j] * Math.abs(x) - l2[j] * x * x / 2;
            }
        }
        return sum;
    }

    @Override
    public double criticalMultiple(Tangent tangent) {
        return IntStream.range(0, l1.length)
                .filter(j -> l1[j] > 0)
                .mapToDouble(j -> pull(j, tangent.gradient()[j]) / l1[j])
                .max()
                .orElse(0);
    }

    @Override
    public boolean provesOptimality() {
        return true;
    }
}
