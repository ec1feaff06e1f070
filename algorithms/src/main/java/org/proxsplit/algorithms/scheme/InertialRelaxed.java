package org.proxsplit.algorithms.scheme;

import java.util.List;
import org.proxsplit.api.algorithm.AveragedMap;
import org.proxsplit.api.algorithm.Iteration;
import org.proxsplit.api.algorithm.Scheme;
import org.proxsplit.api.algorithm.StateSpace;
import org.proxsplit.api.algorithm.Tuning;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.plugin.Description;

/** w = s + λ(s − s_old), then s⁺ = w + ρ(F(w) − w), under H1: ρ &lt; (1 − λ)²/(α(2λ² − λ + 1)). */
final class InertialRelaxed implements Scheme {
    /** The share of its bound that a parameter takes when the user leaves it open. */
    private static final double SHARE = 0.9;

    private static final Parameter<Double> INERTIA = Parameter.number(
            "inertia",
            Range.atLeast(0).below(1),
            "The share of the last move that is repeated. By default 90% of its bound.");
    private static final Parameter<Double> RELAXATION = Parameter.number(
            "relaxation",
            Range.above(0),
            "The multiple of the map's move that is taken. By default 1, or less if H1 asks.");

    @Override
    public Description description() {
        return new Description(
                "inertial_relaxed",
                "Extrapolates along the last move, then takes a relaxed step.",
                """
                w = s + inertia (s - s_old)
                s = w + relaxation (F(w) - w)""",
                "H1: relaxation < (1 - inertia)^2 / (alpha (2 inertia^2 - inertia + 1)).",
                List.of(INERTIA, RELAXATION));
    }

    @Override
    public <S> Iteration begin(AveragedMap<S> map, S state, Tuning tuning) {
        double alpha = map.alpha();
        double rho = tuning.choose(
                RELAXATION,
                () -> tuning.arguments()
                        .given(INERTIA)
                        .map(lambda -> relaxationBound(alpha, lambda))
                        .map(bound -> bound > 1 ? 1 : SHARE * bound)
                        .orElse(1.0));
        double lambda = tuning.choose(INERTIA, () -> SHARE * inertiaBound(alpha * rho));
        double bound = relaxationBound(alpha, lambda);
        tuning.require(
                rho < bound,
                RELAXATION,
                () -> ("needs H1, relaxation < (1 - inertia)^2 / (alpha (2 inertia^2 - inertia + 1)),"
                                + " which is %s for inertia = %s and alpha = %s, but relaxation is %s; lower the relaxation or the inertia")
                        .formatted(
                                Wording.number(bound),
                                Wording.number(lambda),
                                Wording.number(alpha),
                                Wording.number(rho)));

        StateSpace<S> space = map.space();
        S w = space.zero();
        S next = space.zero();
        space.copy(state, w);
        return () -> {
            map.apply(w, next);
            space.combine(1 - rho, w, rho, next, next);
            space.combine(1 + lambda, next, -lambda, state, w);
            space.copy(next, state);
        };
    }

    private static double relaxationBound(double alpha, double lambda) {
        return (1 - lambda) * (1 - lambda) / (alpha * (2 * lambda * lambda - lambda + 1));
    }

    /** Solves H1 for λ, given a = αρ. */
    private static double inertiaBound(double a) {
        return a >= 1 ? 0 : 2 * (1 - a) / (2 - a + Math.sqrt(8 * a - 7 * a * a));
    }
}
