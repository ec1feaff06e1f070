package org.proxsplit.lasso.glm;

import java.util.List;
import java.util.Optional;
import org.proxsplit.api.problem.Advice;
import org.proxsplit.api.problem.Certifier;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.operators.kernel.Vectors;

/**
 * Minimise L(Ax + offset) + R(x). Where L has kinks, an {@link Estimate} also holds the multipliers that it is smoothed about as y, and the width of the
 * smoothing as z.
 */
final class RegressionForm implements Form, Problem {
    final Predictors predictors;
    final Regulariser regulariser;
    final double tolerance;
    private final Estimate start;

    RegressionForm(Predictors predictors, Regulariser regulariser, Estimate start, double tolerance) {
        this.predictors = predictors;
        this.regulariser = regulariser;
        this.start = start;
        this.tolerance = tolerance;
    }

    @Override
    public String description() {
        return "a loss of the linear predictors, and a penalty";
    }

    @Override
    public boolean isConvex() {
        return regulariser.isConvex();
    }

    @Override
    public List<Form> forms() {
        return List.of(this);
    }

    /** The smoothing begins anew. */
    @Override
    public Estimate start() {
        return Estimate.primalDual(start.x(), start.y());
    }

    /** Returns an estimate with all its parts. */
    Estimate completed(Estimate given) {
        int n = predictors.design.size();
        double[] none = {};
        double[] x = regulariser.inside(Vectors.copyOrZeros(given.x(), n));
        return predictors.rows.isSmooth()
                ? Estimate.primal(x)
                : new Estimate(
                        x,
                        given.z().length == 1
                                ? given.z()
                                : new double[] {predictors.firstWidth(x, given.y().length > 0)},
                        Vectors.copyOrZeros(given.y(), predictors.rows.multiplierCount()),
                        none,
                        none);
    }

    @Override
    public Optional<Advice> advice() {
        return Optional.of(new Advice(
                this,
                ProximalNewton.NAME,
                "",
                "this loss or penalty takes Newton steps, on a series of small working sets"));
    }

    @Override
    public Optional<Certifier> certifier(Form form) {
        return Optional.of(new RegressionCertifier(this));
    }
}
