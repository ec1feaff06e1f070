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

/** Presets of {@link ThreeOperatorMap} with M = I/τ. They differ only in the terms that they admit. */
final class ThreeOperatorMethod implements Algorithm {
    private static final Parameter<Double> TAU =
            Steps.parameter("tau", "The step. By default 1/L, or less if the problem advises it.");
    private static final String GRADIENT_CONDITION =
            "tau * L < 2, where grad h is L-Lipschitz. Averaged with alpha = 2 / (4 - tau * L).";

    private final Description description;
    private final Needs[] needs;

    private ThreeOperatorMethod(String name, String summary, String formula, String conditions, Needs... needs) {
        this.description = new Description(name, summary, formula, conditions, List.of(TAU));
        this.needs = needs;
    }

    static Algorithm davisYin() {
        return new ThreeOperatorMethod(
                "davis_yin",
                "Three-operator splitting, for f(x) + g(x) + h(x) with h smooth. Without g it is forward_backward.",
                """
                z = prox(tau g)(s)
                x = prox(tau f)(2z - s - tau grad h(z))
                s = s + x - z""",
                GRADIENT_CONDITION,
                Needs.PLAIN_SUM);
    }

    static Algorithm douglasRachford() {
        return new ThreeOperatorMethod(
                "douglas_rachford",
                "Douglas-Rachford splitting, for f(x) + g(x).",
                """
                z = prox(tau g)(s)
                x = prox(tau f)(2z - s)
                s = s + x - z""",
                "Any tau > 0. Averaged with alpha = 1/2.",
                Needs.NO_SMOOTH_TERM,
                Needs.PLAIN_SUM);
    }

    static Algorithm forwardBackward() {
        return new ThreeOperatorMethod(
                "forward_backward",
                "The proximal gradient method, for f(x) + h(x) with h smooth.",
                "x = prox(tau f)(x - tau grad h(x))",
                GRADIENT_CONDITION,
                Needs.ONE_RESOLVENT);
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
        BaseMetric base = BaseMetric.of(sum, tuning.arguments().given(TAU).isPresent());
        double tau = tuning.choose(TAU, () -> Steps.primalStep(base.lipschitz(), sum.scaling()));
        Steps.requireGradientStep(tuning, TAU, tau, base.lipschitz());
        return new ThreeOperatorMap(sum, base.over(tau), tau * base.lipschitz() / 2);
    }
}
