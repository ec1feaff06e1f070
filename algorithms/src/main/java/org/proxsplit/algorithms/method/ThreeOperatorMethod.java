package org.proxsplit.algorithms.method;

import java.util.List;
import java.util.Optional;
import org.proxsplit.api.algorithm.Algorithm;
import org.proxsplit.api.algorithm.IterationMap;
import org.proxsplit.api.algorithm.Tuning;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.Zero;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.operators.kernel.Vectors;

/** Presets of {@link ThreeOperatorMap} with M = I/τ. They differ only in the terms that they admit. */
final class ThreeOperatorMethod implements Algorithm {
    private static final Parameter<Double> TAU =
            Steps.parameter("tau", "The step. By default 1/L, or less if the problem advises it.");
    private static final Parameter<Boolean> ADAPT = Parameter.flag(
            "adapt",
            "Give each variable its own step, retuned whenever the scheme halpern restarts. By default, if the problem advises it.");
    private static final String GRADIENT_CONDITION =
            "tau * L < 2, where grad h is L-Lipschitz. Averaged with alpha = 2 / (4 - tau * L).";

    private final Description description;
    private final Needs[] needs;

    private ThreeOperatorMethod(String name, String summary, String formula, String conditions, Needs... needs) {
        // A smooth term bounds the steps, so only a method without one may change them freely.
        boolean hasNoGradient = List.of(needs).contains(Needs.NO_SMOOTH_TERM);
        this.description =
                new Description(name, summary, formula, conditions, hasNoGradient ? List.of(TAU, ADAPT) : List.of(TAU));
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
        AdaptiveMetric adaptation = adapts(sum, tuning.arguments())
                ? new AdaptiveMetric(sum.dimension(), sum.scaling(), tuning.workers())
                : null;
        return new ThreeOperatorMap(sum, base.over(tau), tau * base.lipschitz() / 2, adaptation, tuning.workers());
    }

    private boolean adapts(CompositeForm form, Arguments given) {
        boolean advised = given.given(TAU).isEmpty() && form.scaling().groups().isPresent();
        if (!description.parameters().contains(ADAPT)
                || form.g() instanceof Zero
                || !given.given(ADAPT).orElse(advised)) {
            return false;
        }
        DiagonalMetric uneven = DiagonalMetric.of(Vectors.tabulate(form.dimension(), i -> 1 + i % 2));
        boolean possible = form.f().supports(uneven) && form.g().supports(uneven);
        if (!possible && given.given(ADAPT).isPresent()) {
            throw new InvalidInputException(
                    Fault.at(ADAPT, "needs both terms to take a step for each variable; remove it")
                            .under(SolverSettings.KEY + "." + SolverSettings.PARAMETERS.name()));
        }
        return possible;
    }
}
