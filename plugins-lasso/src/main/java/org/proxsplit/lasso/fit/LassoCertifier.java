package org.proxsplit.lasso.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.Memory;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.problem.Certifier;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.operators.kernel.Vectors;

/** Certifies by the duality gap, and polishes as often as the steps have paid for. Costs count multiplications. */
final class LassoCertifier implements Certifier {
    /** An optimum below this share of ½‖b‖², the objective of the empty model, counts as zero. */
    private static final double ZERO_SHARE = 1e-12;

    /** Polishing that is cheaper than this is not rationed. */
    private static final double FREE_POLISH = 1e5;

    /** What a step costs for each variable, beside its products. */
    private static final double STEP_OVERHEAD = 30;

    private static final int MOST_FACES = 3;
    private static final int FEWEST_STEPS = 10;
    private static final int MOST_STEPS = 200;

    private final LassoData lasso;
    private final DualityGap gap;

    private final double stepCost;
    private final boolean fusionIsInexact;
    private final Optional<CoordinateForm> sweeps;
    private final double responseNorm;
    private int[] candidates;
    private DualityGap.@Nullable Evaluation last;
    private int[] lastCandidates = {};
    private double credit;

    /**
     * Prepares for one solve.
     *
     * @param stepCost the cost of the products in one step
     * @param fusionIsInexact whether the method leaves fused neighbours only nearly equal
     */
    LassoCertifier(LassoData lasso, double stepCost, boolean fusionIsInexact) {
        this(lasso, stepCost, fusionIsInexact, Optional.empty());
    }

    LassoCertifier(CoordinateForm form) {
        this(form.lasso(), form.stepCost(), false, Optional.of(form));
    }

    private LassoCertifier(LassoData lasso, double stepCost, boolean fusionIsInexact, Optional<CoordinateForm> sweeps) {
        this.sweeps = sweeps;
        this.lasso = lasso;
        this.stepCost = stepCost + STEP_OVERHEAD * lasso.features();
        this.fusionIsInexact = fusionIsInexact;
        gap = new DualityGap(lasso);

        responseNorm = lasso.responseNorm();
        candidates = Segments.where(lasso.features(), j -> true);
    }

    /** Returns the features that may still be non-zero at the optimum. */
    int[] candidates() {
        return candidates;
    }

    /** Drops features that are proven to be zero at the optimum. */
    void discard(IntPredicate isZero) {
        int[] kept = new int[candidates.length];
        int count = 0;
        for (int j : candidates) {
            kept[count] = j;
            count += isZero.test(j) ? 0 : 1;
        }
        candidates = count == kept.length ? candidates : Arrays.copyOf(kept, count);
    }

    DualityGap.Evaluation evaluate(double[] x) {
        if (last == null || !Arrays.equals(last.x(), x)) {
            last = gap.at(x, candidates);
            lastCandidates = candidates;
        }
        return last;
    }

    @Override
    public Certificate certify(Estimate estimate) {
        return certify(lasso.coefficients(estimate), estimate);
    }

    /** The dual residual is the largest change in the fit that one coefficient's proximal step makes, over ‖b‖. */
    private Certificate certify(double[] x, Estimate rest) {
        DualityGap.Evaluation at = evaluate(x);
        double change = lasso.largestMove(x, at.correlation());
        return new Certificate(
                new Estimate(x, rest.z(), rest.y(), Estimate.UNKNOWN.subgradientF(), Estimate.UNKNOWN.subgradientG()),
                at.objective(),
                at.dual().bound(),
                ZERO_SHARE * 0.5 * responseNorm * responseNorm,
                0,
                responseNorm > 0 ? change / responseNorm : change);
    }

    @Override
    public Optional<Certificate> polish(Certificate certificate, long steps) {
        credit += (double) steps * stepCost;
        if (credit + FREE_POLISH <= 0) {
            return Optional.empty();
        }
        double[] x = certificate.point().x();
        if (fusionIsInexact) {
            double lipschitz = lasso.loss().lipschitz();
            x = lasso.proximalStep(
                    x,
                    evaluate(x).correlation(),
                    lipschitz > 0
                            ? DiagonalMetric.scalar(x.length, lipschitz)
                            : lasso.design().curvatures());
        }
        FacePolish polish = new FacePolish(lasso, x);
        if (polish.estimatedCost() > credit + FREE_POLISH) {
            return Optional.empty();
        }
        double[] onFace = polish.run();
        credit -= polish.cost();
        // A walk only drops coefficients. Sweeps bring in those that are missing.
        for (int round = 0; round < MOST_FACES && sweeps.isPresent() && lacksSome(onFace); round++) {
            polish = new FacePolish(lasso, sweeps.get().sweeper().apply(onFace));
            if (Double.isInfinite(polish.estimatedCost())) {
                break;
            }
            onFace = polish.run();
            credit -= polish.cost() + stepCost;
        }
        double[] polished = gap.refitted(onFace);
        credit = Math.min(credit - checkCost(), FREE_POLISH);
        return Double.isFinite(Vectors.dot(polished, polished))
                ? Optional.of(certify(polished, certificate.point()))
                : Optional.empty();
    }

    private boolean lacksSome(double[] x) {
        double[] correlation = evaluate(x).correlation();
        return IntStream.range(0, x.length)
                .anyMatch(j ->
                        x[j] == 0 && Math.abs(correlation[j]) > lasso.penalty().l1()[j] * (1 + 1e-9));
    }

    @Override
    public int stepsPerCheck() {
        return (int) Math.max(sweeps.isPresent() ? 1 : FEWEST_STEPS, Math.min(MOST_STEPS, 3 * checkCost() / stepCost));
    }

    private double checkCost() {
        return 2 * lasso.design().productCost() + 3 * STEP_OVERHEAD * lasso.features();
    }

    @Override
    public void keep(Memory memory) {
        credit = memory.keep(credit);
        lasso.grams().keep(memory);
        candidates = keep(candidates, memory);
        lastCandidates = keep(lastCandidates, memory);
        double[] x = memory.keep(last == null ? new double[0] : last.x());
        last = memory.isLoading() && x.length > 0 ? gap.at(x, lastCandidates) : last;
    }

    private int[] keep(int[] features, Memory memory) {
        double[] marks = new double[lasso.features()];
        Arrays.stream(features).forEach(j -> marks[j] = 1);
        double[] kept = memory.keep(marks);
        return IntStream.range(0, kept.length).filter(j -> kept[j] > 0).toArray();
    }
}
