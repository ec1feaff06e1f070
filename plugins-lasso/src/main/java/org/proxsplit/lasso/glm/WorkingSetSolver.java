package org.proxsplit.lasso.glm;

import io.vavr.Lazy;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.lasso.descent.QuadraticModel;
import org.proxsplit.operators.kernel.Vectors;

/** Takes proximal Newton steps on one working set. */
final class WorkingSetSolver {
    private static final int MOST_STEPS = 40;

    /** Each model is solved until its residuals have fallen to this share. */
    private static final double FORCING = 0.03;

    /** The damping that keeps a singular Hessian usable, as a share of the curvatures. */
    private static final double LEAST_DAMPING = 1e-13;

    /** The largest set whose Hessian is formed, and one whose Hessian always is. */
    private static final int LARGEST_GRAM = 2500;

    private static final int SMALL_GRAM = 150;

    private final Design design;
    private final HessianCache cache;
    private final Regulariser penalty;
    private final int[] set;
    private final double[] curvatures;
    private final double[] units;
    private final double passCost;
    private final Lazy<Optional<DMatrixSparseCSC>> sparse;
    private double[] x;
    private LossPoint point;

    WorkingSetSolver(
            Design design,
            HessianCache cache,
            Regulariser whole,
            int[] set,
            double[] start,
            LossPoint point,
            Tangent tangent) {
        this.design = design;
        this.cache = cache;
        this.set = set;
        this.point = point;
        penalty = whole.on(set);
        sparse = Lazy.of(() -> design.sparse(set));
        x = Vectors.tabulate(set.length, i -> start[set[i]]);
        curvatures = Vectors.tabulate(set.length, i -> tangent.curvatures()[set[i]]);
        units = penalty.units(Vectors.tabulate(set.length, i -> tangent.force(set[i])));
        passCost = Arrays.stream(set).mapToDouble(design::cost).sum();
    }

    /** Returns all variables, once each residual is within a share of its unit or no step gains. */
    double[] solve(double accuracy) {
        boolean usesGram = set.length <= SMALL_GRAM
                || (set.length <= LARGEST_GRAM && (double) set.length * set.length <= passCost / 2);
        double[] gradient = design.correlate(set, point.slopes());
        double violation = violation(gradient);
        double damping = LEAST_DAMPING;
        QuadraticModel model = null;
        for (int step = 0; step < MOST_STEPS && violation > accuracy; step++) {
            if (model == null) {
                model = usesGram ? new QuadraticModel.Gram(cache.on(set, point)) : byColumns();
            }
            double[] from = x;
            double[] before = gradient;
            double length = advance(model, damping, gradient, Math.max(FORCING * violation, accuracy / 3));
            damping = length == 0 ? Math.max(1e-2, 4 * damping) : Math.max(LEAST_DAMPING, damping / 8);
            gradient = design.correlate(set, point.slopes());
            double left = violation(gradient);
            // A new Hessian is due when the steps are poor, or slow and have cost as much as one.
            cache.work += 4 * passCost + 20 * model.sweepCost() + 100.0 * point.eta().length;
            boolean isStale = length < 0.3
                    || (left > 3 * FORCING * violation
                            && left > accuracy
                            && cache.work > set.length * (passCost / 2 + 3.0 * point.eta().length));
            if (model instanceof QuadraticModel.Gram gram && !isStale) {
                gram.learn(difference(x, from), difference(gradient, before));
            } else {
                cache.forget();
                model = null;
            }
            violation = left;
        }
        double[] all = new double[design.size()];
        IntStream.range(0, set.length).forEach(i -> all[set[i]] = x[i]);
        return all;
    }

    private QuadraticModel byColumns() {
        double[] diagonal = point.loss().hessian(point.eta()).diagonal();
        return sparse.get()
                .<QuadraticModel>map(columns -> new SparseModel(columns, diagonal))
                .orElseGet(() -> new ColumnModel(design, set, diagonal));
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
                design.times(set, move),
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
