package org.proxsplit.algorithms.method;

import java.util.List;
import java.util.Optional;
import org.proxsplit.api.algorithm.Algorithm;
import org.proxsplit.api.algorithm.IterationMap;
import org.proxsplit.api.algorithm.Tuning;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Form;

/** Presets of {@link PrimalDualMap}. A step that the user leaves open is fitted to the one that they give. */
final class PrimalDualMethod implements Algorithm {
    private static final Parameter<Double> TAU =
            Steps.parameter("tau", "The primal step. By default 1/L, or less if the problem advises it.");
    private static final Parameter<Double> SIGMA =
            Steps.parameter("sigma", "The dual step. By default, near its bound.");

    private final Description description;
    private final PrimalDualMap.Gradient variant;
    private final Needs[] needs;

    private PrimalDualMethod(
            String name,
            String summary,
            String formula,
            String conditions,
            PrimalDualMap.Gradient variant,
            Needs... needs) {
        this.description = new Description(name, summary, formula, conditions, List.of(TAU, SIGMA));
        this.variant = variant;
        this.needs = needs;
    }

    static Algorithm pd3o() {
        return new PrimalDualMethod(
                "pd3o",
                "Primal-dual three-operator splitting, for f(x) + h(x) + g(Ax - c). Without g it is forward_backward.",
                """
                x  = prox(tau f)(s - tau A'y)
                s+ = x - tau grad h(x)
                y  = prox(sigma g*)(y + sigma (A(x + s+ - s) - c))""",
                "sigma * tau * ||A||^2 <= 1 and tau * L < 2. Averaged with alpha = 2 / (4 - tau * L).",
                PrimalDualMap.Gradient.AFTER);
    }

    static Algorithm chambollePock() {
        return new PrimalDualMethod(
                "chambolle_pock",
                "The primal-dual hybrid gradient method, for f(x) + g(Ax - c).",
                """
                x+ = prox(tau f)(x - tau A'y)
                y  = prox(sigma g*)(y + sigma (A(2x+ - x) - c))""",
                "sigma * tau * ||A||^2 <= 1. Averaged with alpha = 1/2.",
                PrimalDualMap.Gradient.AFTER,
                Needs.NO_SMOOTH_TERM);
    }

    static Algorithm condatVu() {
        return new PrimalDualMethod(
                "condat_vu",
                "The Condat-Vu primal-dual method, for f(x) + h(x) + g(Ax - c). Without g it is forward_backward.",
                """
                x+ = prox(tau f)(x - tau A'y - tau grad h(x))
                y  = prox(sigma g*)(y + sigma (A(2x+ - x) - c))""",
                "delta = 1/tau - sigma * ||A||^2 > L/2. Averaged with alpha = 1 / (2 - L / (2 delta)).",
                PrimalDualMap.Gradient.BEFORE);
    }

    @Override
    public Description description() {
        return description;
    }

    @Override
    public Optional<String> objection(Form form) {
        return Needs.objection(form, needs);
    }

    @Override
    public IterationMap<?> build(Form form, Tuning tuning) {
        CompositeForm sum = (CompositeForm) form;
        double lipschitz = sum.h().lipschitz();
        double norm = Steps.squaredNormOrOne(sum.coupling());
        // Condat-Vũ shares 1/τ between both terms. By default h gets 3L/4, which leaves α near 3/4.
        double reserved = variant == PrimalDualMap.Gradient.BEFORE ? 0.75 * lipschitz : 0;
        double tau = tuning.choose(
                TAU,
                () -> tuning.arguments()
                        .given(SIGMA)
                        .map(sigma -> 1 / Math.max(lipschitz, sigma * norm / Steps.MARGIN + reserved))
                        .orElseGet(() -> Steps.primalStep(lipschitz, sum.scaling())));
        double sigma = tuning.choose(SIGMA, () -> {
            double room = 1 / tau - reserved * 2 / 3;
            return (room > 0 ? Math.max(Steps.MARGIN / tau - reserved, room / 2) : 1e-3 / tau) / norm;
        });
        return new PrimalDualMap(sum, variant, tau, sigma, checkedKappa(sum, tau, sigma, tuning));
    }

    private double checkedKappa(CompositeForm form, double tau, double sigma, Tuning tuning) {
        double lipschitz = form.h().lipschitz();
        double norm = Steps.squaredNorm(form.coupling());
        if (variant == PrimalDualMap.Gradient.AFTER) {
            Steps.requireCoupling(tuning, TAU, sigma, tau, "A", norm);
            Steps.requireGradientStep(tuning, TAU, tau, lipschitz);
            return tau * lipschitz / 2;
        }
        double delta = 1 / tau - sigma * norm;
        tuning.require(
                delta > lipschitz / 2,
                TAU,
                () -> Steps.text(
                        "needs 1/tau - sigma * ||A||^2 > L/2, but 1/%s - %s * %s = %s and L/2 = %s; with this sigma take tau below %s",
                        tau, sigma, norm, delta, lipschitz / 2, 1 / (sigma * norm + lipschitz / 2)));
        return lipschitz / (2 * delta);
    }
}
