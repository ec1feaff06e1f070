package org.proxsplit.lasso.glm;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.lasso.descent.QuadraticModel;

/** The loss at some variables. All that it gives is a sum over the rows, so the rows may be anywhere. */
interface LossPoint {
    /** A sum of so many terms, each with its rounding, may be off by this share. */
    double ROUNDING = 2e-14;

    double SUFFICIENT = 1e-4;
    int MOST_HALVINGS = 70;

    /**
     * What the stopping test needs, beside the gradient.
     *
     * @param unsmoothed the value of the loss itself
     * @param curvature the trace of the Hessian in the predictors
     * @param squaredTerms the squared norm of the sizes whose rounding the slopes carry
     * @param reach about the largest magnitude of a predictor
     */
    record Summary(double unsmoothed, double floor, double curvature, double squaredTerms, double reach) {}

    /**
     * The loss along some directions.
     *
     * @param terms for each slope, the sum of the sizes whose rounding it carries
     * @param reaches about the largest change of a predictor along each
     * @param hessian gives the lower triangle
     */
    record Section(double[] slopes, double[] terms, double[] reaches, Supplier<DMatrixRMaj> hessian) {}

    /** A point along a line. */
    record Step(LossPoint point, double length) {}

    double value();

    /** Returns the size whose {@link #ROUNDING} the value carries: Σ|slope·predictor|, and more the longer its sum is. */
    double sensitivity();

    Summary summary();

    /** Returns the slopes of some variables. */
    double[] gradient(int[] set);

    /** Returns all slopes. Below the levels, if there are any, one may be overstated. */
    double[] gradient(double[] levels);

    Section along(List<Direction> directions);

    /** Returns the point at each multiple of a move. */
    DoubleFunction<LossPoint> line(Direction move);

    /** Returns the multipliers that are best here, to smooth about. */
    double[] multipliers();

    /** Returns the Hessian on a sorted set, or a model of it that is cheaper. */
    QuadraticModel model(int[] set, double[] curvatures);

    /** Counts the work of a step on a set, and tells whether a new model would cost no more than the steps since the last. */
    boolean repaysModel(int[] set, QuadraticModel model);

    /**
     * Halves a step until the objective falls by a share of what the slope promises. A rise within rounding counts as a fall, because the gradient has
     * digits left to gain when the value has none.
     *
     * @param penalty the penalty at each length of the step
     */
    default Optional<Step> search(Direction move, double slope, DoubleUnaryOperator penalty, boolean mayHalve) {
        double before = penalty.applyAsDouble(0);
        double promised = Math.min(0, slope + penalty.applyAsDouble(1) - before);
        double noise = Math.abs(value()) + Math.abs(before) + sensitivity();
        DoubleFunction<LossPoint> line = line(move);
        double length = 1;
        for (int k = 0; k <= (mayHalve ? MOST_HALVINGS : 0); k++, length /= 2) {
            LossPoint trial = line.apply(length);
            if (trial.value() + penalty.applyAsDouble(length)
                    <= value() + before + SUFFICIENT * length * promised + ROUNDING * noise) {
                return Optional.of(new Step(trial, length));
            }
        }
        return Optional.empty();
    }
}
