package org.proxsplit.lasso.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.proxsplit.api.operator.ScaledIdentity;
import org.proxsplit.api.problem.Advice;
import org.proxsplit.api.problem.Certifier;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.problem.Scaling;
import org.proxsplit.api.problem.WorkingSets;
import org.proxsplit.operators.function.ElasticNet;
import org.proxsplit.operators.function.FusedPenalty;
import org.proxsplit.operators.function.LeastSquares;
import org.proxsplit.operators.linear.LinearOperators;

/** A regression in every form that a method may need, the finest splitting first. In each, x is the coefficients. */
final class FullProblem implements Problem {
    /**
     * Advised steps, as multiples of one over a typical curvature. Both are empirical, and within a factor of about five
     * of the best on expression, spectral and Gaussian data. A dual on differences has to travel the length of a
     * segment, so it wants a large σ and hence a small τ.
     */
    private static final double STEP_BESIDE_LOSS = 0.2;

    private static final double STEP_BESIDE_DIFFERENCES = 0.03;

    private final LassoData lasso;
    private final Estimate start;
    private final boolean offersWorkingSets;
    private final List<Form> separateFusion = new ArrayList<>();
    private final List<Form> forms = new ArrayList<>();

    FullProblem(LassoData lasso, Estimate start, boolean offersWorkingSets) {
        this.lasso = lasso;
        this.start = start;
        this.offersWorkingSets = offersWorkingSets;

        Penalty penalty = lasso.penalty();
        DesignMatrix design = lasso.design();
        int p = lasso.features();
        if (penalty.fuses()) {
            CompositeForm rest =
                    CompositeForm.of(new ElasticNet(penalty.l1(), penalty.l2())).withSmooth(lasso.loss());
            separateFusion.add(rest.withSecond(
                            ElasticNet.l1(penalty.fusion()), LinearOperators.differences(p), new double[p - 1])
                    .withScaling(Scaling.ofStep(() -> STEP_BESIDE_DIFFERENCES / typicalCurvature()))
                    .describedAs("f = the l1 and l2 terms, h = the loss, g = fusion * ||.||_1, A = first differences"));
            separateFusion.add(rest.withSecond(FusedPenalty.totalVariation(penalty.fusion()))
                    .describedAs("f = the l1 and l2 terms, h = the loss, g = the fusion term"));
        }
        if (!penalty.fuses() && !(design instanceof TeamDesign)) {
            forms.add(coordinates());
        }
        CompositeForm whole = CompositeForm.of(penalty.function());
        Scaling balanced = Scaling.ofStep(() -> STEP_BESIDE_LOSS / typicalCurvature());
        LeastSquares halfSquare = new LeastSquares(new ScaledIdentity(design.rows(), 1), new double[design.rows()]);
        forms.addAll(separateFusion);
        forms.add(whole.withSmooth(lasso.loss()).describedAs("f = the whole penalty, h = the loss"));
        if (!(lasso.loss() instanceof LeastSquares loss)) {
            return;
        }
        forms.add(whole.withSecond(halfSquare, design.operator(), lasso.response())
                .withScaling(balanced)
                .describedAs("f = the whole penalty, g = ||.||^2 / 2, A = the features, c = the response"));
        forms.add(whole.withSecond(loss).withScaling(balanced).describedAs("f = the whole penalty, g = the loss"));
    }

    private CoordinateForm coordinates() {
        int p = lasso.features();
        return new CoordinateForm(
                lasso, p <= GramCache.LARGEST && (double) p * p < lasso.design().productCost());
    }

    @Override
    public Optional<Advice> advice() {
        return offersWorkingSets && !lasso.penalty().fuses()
                ? Optional.of(coordinates().advice())
                : Optional.empty();
    }

    /** Returns the geometric mean of the squared column norms, so that default steps follow the units. */
    private double typicalCurvature() {
        return StrictMath.exp(Arrays.stream(lasso.design().squaredNorms())
                .filter(norm -> norm > 0)
                .map(StrictMath::log)
                .average()
                .orElse(0));
    }

    @Override
    public List<Form> forms() {
        return List.copyOf(forms);
    }

    @Override
    public Estimate start() {
        return start;
    }

    @Override
    public Optional<Certifier> certifier(Form form) {
        double stepCost = 2 * lasso.design().productCost();
        return Optional.of(
                form instanceof CoordinateForm sweeps
                        ? new LassoCertifier(sweeps)
                        : new LassoCertifier(lasso, stepCost, separateFusion.contains(form)));
    }

    @Override
    public Optional<WorkingSets> workingSets() {
        return offersWorkingSets ? Optional.of(new LassoWorkingSets(lasso)) : Optional.empty();
    }
}
