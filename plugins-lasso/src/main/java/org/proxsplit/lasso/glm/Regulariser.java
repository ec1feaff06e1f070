package org.proxsplit.lasso.glm;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.proxsplit.api.operator.OperatorAt;
import org.proxsplit.lasso.descent.QuadraticModel;
import org.proxsplit.lasso.descent.Shortlist;

/** All of a fit's objective but the loss: the penalties and the bounds, on all variables or on a working set. */
interface Regulariser {
    /** A slope is measured against this share of its {@link Tangent#force}, where no l1 weight gives it a unit. */
    double UNIT_SHARE = 1e-2;

    /** Returns its value at a point of its domain. */
    double value(double[] x);

    /** Returns a point of its domain near x. */
    double[] inside(double[] x);

    /** Returns the directions along which it is constant near x. */
    List<Direction> free(double[] x, IntToDoubleFunction force);

    /** Tells whether it is constant along the whole line of a free direction, and not only nearby. */
    default boolean isOpen(Direction free) {
        return true;
    }

    /** Returns for each variable the slope below which only that fact matters, or nothing if all must be exact. */
    default double[] levels(double[] x) {
        return new double[0];
    }

    /** Returns the variables that the next steps may move, in order. The others are 0. */
    int[] workingSet(double[] x, Tangent tangent);

    /** Returns it on such a set. */
    Regulariser on(int[] set);

    /** Returns what the slope of each variable is measured against. */
    double[] units(double[] forces);

    /** Returns how far each variable's slope is from being balanced: W·(x − prox(x − W⁻¹·gradient)), for a metric W near the curvatures. */
    double[] residuals(double[] x, double[] gradient, double[] curvatures);

    /** Returns a z that nearly minimises gradientᵀ(z − x) + ½(z − x)ᵀH(z − x) + ½Σ dampingᵢ·(zᵢ − xᵢ)² + R(z), until each residual is within its target. */
    double[] minimise(QuadraticModel model, double[] damping, double[] x, double[] gradient, double[] targets);

    /** Returns a lower bound on the whole objective, or −∞. */
    double bound(Tangent tangent);

    /** Returns the least multiple of its weight at which only the free directions are used, given the tangent at the best point along those. */
    double criticalMultiple(Tangent tangent);

    /** Tells whether its {@link #bound} closes at the optimum. If not, the residuals may decide. */
    boolean provesOptimality();

    default boolean isConvex() {
        return true;
    }

    /** Returns the plugin's function in it, at a point, for the driver to probe. */
    default List<OperatorAt> termsAt(double[] x) {
        return List.of();
    }

    /** Returns how many variables a set takes beside those in use: enough for the next point of a path, and few beside a pass over all. */
    static int newcomers(int inUse, int violated) {
        return Math.min(Math.max(60, inUse), 10 + inUse / 12 + violated);
    }

    /** Returns the positions with an infinite score, and so many of the greatest positive ones, in order. */
    static int[] best(double[] scores, int count) {
        Shortlist kept = new Shortlist(count);
        IntStream.Builder chosen = IntStream.builder();
        for (int i = 0; i < scores.length; i++) {
            if (scores[i] == Double.POSITIVE_INFINITY) {
                chosen.add(i);
            } else if (scores[i] > 0) {
                kept.offer(i, -scores[i]);
            }
        }
        Arrays.stream(kept.positions()).forEach(chosen::add);
        return chosen.build().sorted().toArray();
    }
}
