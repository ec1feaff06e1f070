package org.proxsplit.algorithms.method;

import java.util.List;
import java.util.Optional;
import org.proxsplit.api.algorithm.Algorithm;
import org.proxsplit.api.algorithm.IterationMap;
import org.proxsplit.api.algorithm.Tuning;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.operator.CoupledMetric;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.Metric;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.problem.Block;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.TwoBlockForm;

/** Presets of {@link GaussSeidelMap} with M = σI: both blocks exact (V = 0), or both linearised (W = I/τ). */
final class GaussSeidelMethod implements Algorithm {
    private static final Parameter<Double> SIGMA =
            Steps.parameter("sigma", "The penalty. By default, from the problem's scale.");
    private static final Parameter<Double> TAU_X =
            Steps.parameter("tau_x", "The step in x. By default, near its bound.");
    private static final Parameter<Double> TAU_Z =
            Steps.parameter("tau_z", "The step in z. By default, near its bound.");

    private final Description description;
    private final boolean exact;

    private GaussSeidelMethod(boolean exact, Description description) {
        this.exact = exact;
        this.description = description;
    }

    static Algorithm admm() {
        return new GaussSeidelMethod(
                true,
                new Description(
                        "admm",
                        "The alternating direction method of multipliers, for f(x) + g(z) with Ax + Bz = c.",
                        """
                z = argmin g(z) + y'Bz + sigma/2 ||Ax + Bz - c||^2
                y = y + sigma (Ax + Bz - c)
                x = argmin f(x) + y'Ax + sigma/2 ||Ax + Bz - c||^2""",
                        "Any sigma > 0, with A and B injective. Averaged with alpha = 1/2.",
                        List.of(SIGMA)));
    }

    static Algorithm pd2bcs() {
        return new GaussSeidelMethod(
                false,
                new Description(
                        "pd2bcs",
                        "The Gauss-Seidel kernel with both blocks linearised, for f(x) + h1(x) + g(z) + h2(z) with Ax + Bz = c.",
                        """
                z = prox(tau_z g)(s - tau_z B'(y + sigma (Ax + Bs - c)))
                d = sigma (Ax + Bz - c);  y = y + d
                n = tau_z grad h2(z);  s = z - n
                x = prox(tau_x f)(x - tau_x A'(y + d - sigma B n) - tau_x grad h1(x - tau_x A'd))""",
                        """
                sigma * tau_x * ||A||^2 <= 1, sigma * tau_z * ||B||^2 <= 1 and tau_x * L1 + tau_z * L2 < 2.
                Averaged with alpha = 2 / (4 - tau_x * L1 - tau_z * L2).""",
                        List.of(SIGMA, TAU_X, TAU_Z)));
    }

    @Override
    public Description description() {
        return description;
    }

    @Override
    public Optional<String> objection(Form form) {
        if (form.asTwoBlocks().isEmpty()) {
            return Optional.of("it solves only problems in two blocks");
        }
        TwoBlockForm blocks = form.asTwoBlocks().orElseThrow();
        return exact ? objection(blocks.first()).or(() -> objection(blocks.second())) : Optional.empty();
    }

    private static Optional<String> objection(Block block) {
        if (block.hasSmoothTerm()) {
            return Optional.of("it cannot take a term by its gradient");
        }
        return block.proximable().supports(exactMetric(block, 1))
                ? Optional.empty()
                : Optional.of(block.proximable().name() + " cannot be minimised together with its coupling");
    }

    @Override
    public IterationMap<?> build(Form form, Tuning tuning) {
        TwoBlockForm blocks = form.asTwoBlocks().orElseThrow();
        Block first = blocks.first();
        Block second = blocks.second();
        double sigma = tuning.choose(SIGMA, () -> defaultPenalty(blocks, tuning.arguments()));
        DiagonalMetric penalty = DiagonalMetric.scalar(blocks.offset().length, sigma);
        if (exact) {
            return new GaussSeidelMap(blocks, penalty, exactMetric(first, sigma), exactMetric(second, sigma));
        }
        double tauX = linearisedStep(first, sigma, TAU_X, "A", tuning);
        double tauZ = linearisedStep(second, sigma, TAU_Z, "B", tuning);
        double l1 = first.smooth().lipschitz();
        double l2 = second.smooth().lipschitz();
        tuning.require(
                tauX * l1 + tauZ * l2 < 2,
                tauX * l1 >= tauZ * l2 ? TAU_X : TAU_Z,
                () -> Steps.text(
                        "needs tau_x * L1 + tau_z * L2 < 2, but %s * %s + %s * %s = %s; take smaller steps",
                        tauX, l1, tauZ, l2, tauX * l1 + tauZ * l2));
        return new GaussSeidelMap(
                blocks,
                penalty,
                DiagonalMetric.scalar(first.dimension(), 1 / tauX),
                DiagonalMetric.scalar(second.dimension(), 1 / tauZ));
    }

    /** Returns the σ that matches the step in x, and fits under any step that the user gave. */
    private static double defaultPenalty(TwoBlockForm form, Arguments given) {
        double tauX = given.given(TAU_X)
                .orElseGet(() -> Steps.primalStep(form.first().smooth().lipschitz(), form.scaling()));
        double sigma = 1 / (tauX * Steps.squaredNormOrOne(form.first().coupling()));
        return given.given(TAU_Z)
                .map(tauZ -> Math.min(
                        sigma, 1 / (tauZ * Steps.squaredNormOrOne(form.second().coupling()))))
                .orElse(sigma);
    }

    private static double linearisedStep(
            Block block, double sigma, Parameter<Double> key, String matrix, Tuning tuning) {
        double tau = tuning.choose(
                key,
                () -> Math.min(
                        Steps.MARGIN / (sigma * Steps.squaredNormOrOne(block.coupling())),
                        0.9 / block.smooth().lipschitz()));
        Steps.requireCoupling(tuning, key, sigma, tau, matrix, Steps.squaredNorm(block.coupling()));
        return tau;
    }

    private static Metric exactMetric(Block block, double sigma) {
        LinearOperator a = block.coupling();
        return CoupledMetric.of(DiagonalMetric.scalar(a.columns(), 0), a, DiagonalMetric.scalar(a.rows(), sigma));
    }
}
