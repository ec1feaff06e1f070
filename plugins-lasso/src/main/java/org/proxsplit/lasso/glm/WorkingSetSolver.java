package org.proxsplit.lasso.glm;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.proxsplit.lasso.descent.QuadraticModel;
import org.proxsplit.operators.kernel.Vectors;

/** Takes proximal Newton steps on one working set. */
final class WorkingSetSolver {
    private static final int MOST_STEPS = 40;

    /** Each model is solved until its residuals have fallen to this share. */
    private static final double FORCING = 0.03;

    /** The damping that keeps a singular Hessian usable, as a share of the curvatures. */
    private static final double LEAST_DAMPING = 1e-13;

    private final LossRows rows;
    private final Regulariser penalty;
    private final int[] set;
    private final double[] curvatures;
    private final double[] units;
    private final int size;

    private double[] x;
    private LossPoint point;

    WorkingSetSolver(LossRows rows, Regulariser whole, int[] set, double[] start, LossPoint point, Tangent tangent) {
        this.rows = rows;
        this.set = set;
        this.point = point;
        penalty = whole.on(set);

        x = Vectors.tabulate(set.length, i -> start[set[i]]);
        curvatures = Vectors.tabulate(set.length, i -> tangent.curvatures()[set[i]]);
        units = penalty.units(Vectors.tabulate(set.length, i -> tangent.force(set[i])));
        size = start.length;
    }

    /** Returns all variables, once each residual is within a share of its unit or no step gains. */
    double[] solve(double accuracy) {
        double[] gradient = point.gradient(set);
        double violation = violation(gradient);
        double damping = LEAST_DAMPING;
        QuadraticModel model = null;
        for (int step = 0; step < MOST_STEPS && violation > accuracy; step++) {
            if (model == null) {
                model = point.model(set, curvatures);
            }
            double[] from = x;
            double[] before = gradient;
            double length = advance(model, damping, gradient, Math.max(FORCING * violation, accuracy / 3));
            damping = length == 0 ? Math.max(1e-2, 4 * damping) : Math.max(LEAST_DAMPING, damping / 8);
            gradient = point.gradient(set);
            double left = violation(gradient);
            // A new Hessian is due when the steps are poor, or slow and have cost as much as one.
            boolean isRepaid = point.repaysModel(set, model);
            boolean isStale = length < 0.3 || (left > 3 * FORCING * violation && left > accuracy && isRepaid);
            if (isStale || !model.learn(difference(x, from), difference(gradient, before))) {
                rows.forgetHessian();
                model = null;
            }
            violation = left;
        }
        double[] all = new double[size];
        IntStream.range(0, set.length).forEach(i -> all[set[i]] = x[i]);
        return all;
    }

    private static double[] difference(double[] a, double[] b) {
        return Vectors.tabulate(a.length, i -> a[i] - b[i]);
    }

    private double violation(double[] gradient) {
        double[] residuals = set.length == 0 ? gradient : penalty.residuals(x, gradient, curvatures);
        return Vectors.maxAbs(Vectors.tabulate(set.length, i -> residuals[i] / units[i]));
    }

    /** Moves towards the minimiser of a model, and returns the share of the way that it went. */
    private double advance(QuadraticModel model, double damping, double[] gradient, double target) {
        double[] from = x;
        double[] to = penalty.minimise(
                model,
                Vectors.tabulate(set.length, i -> damping * curvatures[i]),
                from,
                gradient,
                Vectors.tabulate(set.length, i -> target * units[i]));
        double[] move = difference(to, from);
        DoubleFunction<double[]> along =
                length -> length == 1 ? to : Vectors.tabulate(set.length, i -> from[i] + length * move[i]);
        Optional<LossPoint.Step> step = point.search(
                new Direction(set, move),
                Vectors.dot(gradient, move),
                length -> penalty.value(along.apply(length)),
                penalty.isConvex());
        step.ifPresent(taken -> {
            x = along.apply(taken.length());
            point = taken.point();
        });
        return step.map(LossPoint.Step::length).orElse(0.0);
    }
}
