package org.proxsplit.lasso.glm;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.regression.Loss;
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
    record Levelled(double[] x, LossPoint point, Loss.Hessian hessian, Ending ending) {}

    /** Returns the tangent near x, given the loss at x. Below the levels, if there are any, a slope may be overstated. */
    static Tangent near(
            double[] start, LossPoint at, Design design, List<Direction> free, double leastExcess, double[] levels) {
        Levelled found = levelled(start, at, design, free);
        return at(found.x, found.point, design, found.hessian, leastExcess, found.ending, levels);
    }

    static Levelled levelled(double[] start, LossPoint at, Design design, List<Direction> free) {
        double[] x = start.clone();
        LossPoint point = at;
        Loss.Hessian hessian = at.loss().hessian(at.eta());
        Ending ending = free.isEmpty() ? Ending.LEVEL : Ending.SLOPED;
        List<double[]> images = free.size() > MOST_FREE
                ? List.of()
                : free.stream()
                        .map(d -> design.times(d.variables(), d.values()))
                        .toList();
        double moved = 0;
        int steps = 0;
        for (; !images.isEmpty() && steps < MOST_STEPS; steps++) {
            Cancellation.current().run();
            double[] slopes = point.slopes();
            double[] gradient = images.stream()
                    .mapToDouble(image -> Vectors.dot(image, slopes))
                    .toArray();
            if (isLevel(images, gradient, point, hessian)) {
                ending = Ending.LEVEL;
                break;
            }
            double[] step = newtonStep(images, gradient, hessian);
            double[] direction = new double[slopes.length];
            IntStream.range(0, step.length).forEach(i -> Vectors.addScaled(step[i], images.get(i), direction));
            Optional<LossPoint.Step> next = point.search(direction, Vectors.dot(gradient, step), length -> 0, true);
            if (next.isEmpty()) {
                break;
            }
            for (int i = 0; i < step.length; i++) {
                for (int k = 0; k < free.get(i).variables().length; k++) {
                    x[free.get(i).variables()[k]] +=
                            next.get().length() * step[i] * free.get(i).values()[k];
                }
            }
            point = next.get().point();
            moved = next.get().length() * Vectors.maxAbs(direction) / Vectors.maxAbs(point.eta());
            hessian = point.loss().hessian(point.eta());
        }
        return new Levelled(
                x, point, hessian, steps >= LONG_SEARCH && moved > STILL_MOVING ? Ending.UNATTAINED : ending);
    }

    private static boolean isLevel(List<double[]> images, double[] gradient, LossPoint point, Loss.Hessian hessian) {
        double[] diagonal = hessian.diagonal();
        for (int d = 0; d < gradient.length; d++) {
            double[] image = images.get(d);
            double terms = 0;
            for (int i = 0; i < image.length; i++) {
                terms += Math.abs(image[i]) * size(point, diagonal, i);
            }
            if (!(Math.abs(gradient[d]) <= ROUNDING * terms)) {
                return false;
            }
        }
        return true;
    }

    private static double[] newtonStep(List<double[]> images, double[] gradient, Loss.Hessian hessian) {
        int m = gradient.length;
        DMatrixRMaj matrix = new DMatrixRMaj(m, m);
        double[] product = new double[images.get(0).length];
        for (int i = 0; i < m; i++) {
            hessian.apply(images.get(i), product);
            for (int j = 0; j <= i; j++) {
                matrix.set(i, j, Vectors.dot(product, images.get(j)) * (i == j ? 1 + DAMPING : 1));
            }
        }
        double[] step = Vectors.tabulate(m, i -> -gradient[i]);
        Cholesky.factor(matrix).solve(step);
        return step;
    }

    private static Tangent at(
            double[] x,
            LossPoint point,
            Design design,
            Loss.Hessian hessian,
            double leastExcess,
            Ending ending,
            double[] levels) {
        double[] gradient = design.correlate(point.slopes(), levels);
        double floor = point.loss().floor();
        double mean = Arrays.stream(hessian.diagonal()).sum() / design.outputs / design.totalWeight;
        double bend = mean > 0 ? mean : 1;
        double[] curvatures = Vectors.tabulate(
                x.length, j -> bend * (design.squaredNorm(j) > 0 ? design.squaredNorm(j) : design.totalWeight));
        return new Tangent(
                x,
                point,
                gradient,
                point.value() - Vectors.dot(gradient, x),
                floor,
                curvatures,
                Math.max(point.value() - floor, leastExcess),
                terms(point, hessian, design) / Math.sqrt(bend),
                ending);
    }

    private static double terms(LossPoint point, Loss.Hessian hessian, Design design) {
        double[] diagonal = hessian.diagonal();
        double sum = 0;
        for (int i = 0; i < diagonal.length; i++) {
            double weight = design.weights[i % design.rows];
            sum += weight == 0 ? 0 : Math.pow(size(point, diagonal, i), 2) / weight;
        }
        return Math.sqrt(sum);
    }

    /** A slope is rounded itself, and follows the rounding of its predictor. */
    private static double size(LossPoint point, double[] diagonal, int i) {
        return Math.abs(point.slopes()[i]) + 0.1 * diagonal[i] * Math.abs(point.eta()[i]);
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
