package org.proxsplit.operators.calculus;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.proxsplit.api.operator.ConvexFunction;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.prox.Projectable;
import org.proxsplit.operators.prox.Roots;

/**
 * The points with f(x) ≤ c, or the epigraph of the pairs (x, t) with f(x) ≤ t. The projection of v is f's prox with the step λ at which
 * f comes down to c, or to t + λ. It tries many steps, so it allocates.
 */
public final class LevelSet extends Projectable {
    /** The search for λ widens by this factor, at most so many times. */
    private static final double WIDENING = 1e3;

    private static final int MOST_WIDENINGS = 12;

    private final Proximable f;
    private final double level;
    private final boolean isEpigraph;

    /** Where the next search begins. */
    private double lastStep = 1;

    private LevelSet(Proximable f, double level, boolean isEpigraph) {
        super("a bound on " + f.name(), f.dimension() + (isEpigraph ? 1 : 0));
        this.f = f;
        this.level = level;
        this.isEpigraph = isEpigraph;
    }

    /** Returns the indicator of f(x) ≤ t, with t as the last entry. */
    public static LevelSet epigraph(Proximable f) {
        return new LevelSet(f, 0, true);
    }

    /** Returns the indicator of f(x) ≤ c, if f is anywhere below c. Otherwise no finite λ would reach the set. */
    public static Optional<LevelSet> below(Proximable f, double level) {
        LevelSet set = new LevelSet(f, level, false);
        double[] origin = new double[f.dimension()];
        return DoubleStream.of(1e-12, 1e-6, 1, 1e6, 1e12, 1e24).anyMatch(step -> set.slack(step, origin, level) > 0)
                ? Optional.of(set)
                : Optional.empty();
    }

    @Override
    public boolean hasConjugate() {
        return false;
    }

    private double slack(double step, double[] v, double ceiling) {
        return ceiling + (isEpigraph ? step : 0) - ((ConvexFunction) f).value(Calculus.prox(f, step, v));
    }

    /** Returns the multiplier of f(x) ≤ c, given a normal y at x. The projection of x + t·y has t times that as its λ. */
    public double multiplier(double[] x, double[] normal) {
        double t = Math.max(Vectors.norm(x), Double.MIN_NORMAL * 1e200) / Vectors.norm(normal);
        return Double.isFinite(t) ? step(Vectors.tabulate(x.length, j -> x[j] + t * normal[j])) / t : 0;
    }

    private double step(double[] point) {
        double[] v = Arrays.copyOf(point, f.dimension());
        double ceiling = isEpigraph ? point[v.length] : level;
        if (((ConvexFunction) f).value(v) <= ceiling) {
            return 0;
        }
        double low = lastStep / 2;
        double high = lastStep * 2;
        for (int k = 0; k < MOST_WIDENINGS && slack(high, v, ceiling) < 0; k++) {
            low = high;
            high *= WIDENING;
        }
        for (int k = 0; k < MOST_WIDENINGS && slack(low, v, ceiling) > 0; k++) {
            high = low;
            low /= WIDENING;
        }
        double step = Roots.of((trial, a, b) -> slack(trial, v, ceiling), 0, 0, low, high);
        lastStep = Math.max(1e-15, Math.min(1e15, step));
        return step;
    }

    @Override
    protected void project(double[] point) {
        double step = step(point);
        if (step > 0) {
            double[] x = Calculus.prox(f, step, Arrays.copyOf(point, f.dimension()));
            System.arraycopy(x, 0, point, 0, x.length);
            if (isEpigraph) {
                point[x.length] += step;
            }
        }
    }
}
