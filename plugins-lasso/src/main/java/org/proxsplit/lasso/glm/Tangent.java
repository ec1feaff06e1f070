package org.proxsplit.lasso.glm;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.solve.Cancellation;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.Cholesky;

/**
 * The tangent plane of the loss F at a point. As F is never below its floor either, F(x) ≥ s·(tangent at x) + (1 − s)·floor for each s in [0, 1]. With the
 * gradient G, the optimum is therefore at least {@link #bound bound(s)} − R*(−sG).
 *
 * <p>R* is finite only if G has no part along the directions that cost no penalty. So the point is first moved to the least F along those.
 *
 * @param height the tangent's value at x = 0
 * @param curvatures about the diagonal of the Hessian, and positive
 * @param terms the norm of the sizes whose rounding a slope of the loss carries, for a column of curvature 1
 * @param excess how far F is above its floor, but not less than rounding leaves of that at the start
 */
record Tangent(
        double[] x,
        LossPoint point,
        double[] gradient,
        double height,
        double floor,
        double[] curvatures,
        double excess,
        double terms,
        Ending ending) {
    /** How the search along the free directions ended. */
    enum Ending {
        /** The gradient along them is rounding error. */
        LEVEL,
        /** It is not, so there is no bound but the floor. */
        SLOPED,
        /** F keeps falling along them, and has no least value. */
        UNATTAINED
    }

    /** A slope below this share of its terms is rounding error. */
    static final double ROUNDING = 1e-13;

    private static final int MOST_STEPS = 100;

    /** More free directions than this are not searched. */
    private static final int MOST_FREE = 3000;

    /** A search that takes so many steps, and whose last still moves the predictors by this share, has no end. */
    private static final int LONG_SEARCH = 15;

    private static final double STILL_MOVING = 1e-4;
    private static final double DAMPING = 1e-14;

    /** Where the search along the free directions ended. */
    record Levelled(double[] x, LossPoint point, Ending ending) {}

    /** Returns the tangent near x, given the loss at x. Below the levels, if there are any, a slope may be overstated. */
    static Tangent near(
            double[] start, LossPoint at, Design design, List<Direction> free, double leastExcess, double[] levels) {
        Levelled found = levelled(start, at, free);
        LossPoint point = found.point;
        double[] gradient = point.gradient(levels);
        LossPoint.Summary summary = point.summary();
        double mean = summary.curvature() / design.outputs / design.totalWeight;
        double bend = mean > 0 ? mean : 1;
        double[] curvatures = Vectors.tabulate(
                start.length, j -> bend * (design.squaredNorm(j) > 0 ? design.squaredNorm(j) : design.totalWeight));
        return new Tangent(
                found.x,
                point,
                gradient,
                point.value() - Vectors.dot(gradient, found.x),
                summary.floor(),
                curvatures,
                Math.max(point.value() - summary.floor(), leastExcess),
                Math.sqrt(summary.squaredTerms() / bend),
                found.ending);
    }

    static Levelled levelled(double[] start, LossPoint at, List<Direction> free) {
        double[] x = start.clone();
        LossPoint point = at;
        Ending ending = free.isEmpty() ? Ending.LEVEL : Ending.SLOPED;
        Direction last = Direction.of(new double[0]);
        int steps = 0;
        for (; !free.isEmpty() && free.size() <= MOST_FREE && steps < MOST_STEPS; steps++) {
            Cancellation.current().run();
            LossPoint.Section section = point.along(free);
            if (IntStream.range(0, free.size())
                    .allMatch(d -> Math.abs(section.slopes()[d]) <= ROUNDING * section.terms()[d])) {
                ending = Ending.LEVEL;
                break;
            }
            double[] step = newtonStep(section);
            Direction move = Direction.sum(free, step);
            Optional<LossPoint.Step> next = point.search(move, Vectors.dot(section.slopes(), step), length -> 0, true);
            if (next.isEmpty()) {
                break;
            }
            last = Direction.sum(List.of(move), new double[] {next.get().length()});
            move.addTo(next.get().length(), x);
            point = next.get().point();
        }
        boolean isEndless = steps >= LONG_SEARCH
                && point.along(List.of(last)).reaches()[0]
                        > STILL_MOVING * point.summary().reach();
        return new Levelled(x, point, isEndless ? Ending.UNATTAINED : ending);
    }

    private static double[] newtonStep(LossPoint.Section section) {
        DMatrixRMaj matrix = section.hessian().get();
        IntStream.range(0, matrix.numRows).forEach(i -> matrix.set(i, i, matrix.get(i, i) * (1 + DAMPING)));
        double[] step = Vectors.tabulate(matrix.numRows, i -> -section.slopes()[i]);
        Cholesky.factor(matrix).solve(step);
        return step;
    }

    /** Returns the slope of a variable that is rounding error. */
    double noise(int variable) {
        return 2 * ROUNDING * terms * Math.sqrt(curvatures[variable]);
    }

    double bound(double s) {
        return s * height + (1 - s) * floor;
    }

    /** Returns about the largest that a variable's slope can be, by Cauchy and Schwarz. */
    double force(int variable) {
        return Math.sqrt(curvatures[variable] * excess);
    }
}
