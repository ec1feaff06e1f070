package org.proxsplit.lasso.fit;

import java.util.List;
import java.util.Optional;
import org.proxsplit.api.operator.Cocoercive;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.problem.Advice;
import org.proxsplit.api.problem.Certifier;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.problem.Scaling;
import org.proxsplit.operators.function.Quadratic;

/** A working set as a problem: preconditioned by its column norms, and on its Gram matrix when that is cheaper. */
final class RestrictedProblem implements Problem, Scaling {
    private final LassoData lasso;
    private final Estimate start;
    private final boolean usesGram;
    private final double stepCost;
    private final boolean isFused;
    private final CoordinateForm coordinates;

    /** Takes about how many sweeps of coordinate descent it will need. */
    RestrictedProblem(LassoData lasso, double[] start, int sweeps, boolean isFused) {
        this.isFused = isFused;
        this.lasso = lasso;
        this.start = Estimate.primal(start);
        int k = lasso.features();
        double productCost = lasso.design().productCost();
        double gramCost = (double) k * k / 2;
        double directCost = 1.5 * productCost;
        usesGram = k <= GramCache.LARGEST && gramCost <= directCost;
        stepCost = usesGram ? gramCost : directCost;
        coordinates = new CoordinateForm(
                lasso,
                usesGram && lasso.grams().cost(lasso.frame(), productCost) < sweeps * (productCost - 1.5 * gramCost));
    }

    @Override
    public List<Form> forms() {
        Cocoercive loss = usesGram
                ? new Quadratic(lasso.grams().keep(lasso), lasso.design().correlate(lasso.response()))
                : lasso.loss();
        return List.of(
                CompositeForm.of(lasso.penalty().function()).withSmooth(loss).withScaling(this));
    }

    @Override
    public Optional<Advice> advice() {
        return isFused ? Optional.empty() : Optional.of(coordinates.advice());
    }

    @Override
    public Optional<DiagonalMetric> preconditioner() {
        return Optional.of(lasso.design().curvatures());
    }

    @Override
    public Estimate start() {
        return start;
    }

    @Override
    public Optional<Certifier> certifier(Form form) {
        return Optional.of(
                form instanceof CoordinateForm sweeps
                        ? new LassoCertifier(sweeps)
                        : new LassoCertifier(lasso, stepCost, false));
    }
}
