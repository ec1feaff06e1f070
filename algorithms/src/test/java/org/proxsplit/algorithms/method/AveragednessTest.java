package org.proxsplit.algorithms.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.proxsplit.algorithms.Fixtures;
import org.proxsplit.algorithms.Options;
import org.proxsplit.algorithms.Planted;
import org.proxsplit.api.algorithm.AveragedMap;
import org.proxsplit.api.algorithm.StateSpace;
import org.proxsplit.api.problem.CompositeForm;

/** Checks ‖ΔF‖²_P ≤ ‖Δ‖²_P − (1 − α)/α·‖Δ − ΔF‖²_P with the α and P that each map states, and that P is a metric. */
class AveragednessTest {
    private final Random random = new Random(11);

    static Stream<Options> averaged() {
        return Options.withDefaults().filter(Options::isAveraged);
    }

    @ParameterizedTest
    @MethodSource("averaged")
    void holdsForEveryMethodAndOption(Options options) {
        for (int trial = 0; trial < 3; trial++) {
            Planted planted = Planted.forMethod(options.method(), random);
            AveragedMap<?> map = (AveragedMap<?>)
                    Fixtures.map(options.method(), planted.form(), options.parameters(planted, random));
            assertThat(map.alpha()).isBetween(0.5, 0.95);
            assertThat(worstExcess(map, map.alpha(), planted, 30)).isLessThan(1e-9);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "davis_yin",
                "forward_backward",
                "backward_forward",
                "pd3o",
                "pd3o_2",
                "pd3o_parallel",
                "chambolle_pock",
                "condat_vu",
                "condat_vu_2"
            })
    void holdsOnTheEdgeOfTheRegionWithThePublishedAlpha(String method) {
        for (double tauL : new double[] {0.3, 1.5, 1.99}) {
            Planted planted = Planted.forMethod(method, random);
            CompositeForm form = (CompositeForm) planted.form();
            double l = form.h().lipschitz();
            double norm = Math.pow(form.coupling().normBound(), 2) * (method.equals("pd3o_parallel") ? 2 : 1);
            double tau = l > 0 ? tauL / l : tauL;
            double sigma = method.startsWith("condat_vu") ? 0.999 * (1 / tau - l / 2) / norm : 1 / (tau * norm);
            double alpha =
                    method.startsWith("condat_vu") ? 1 / (2 - l / (2 * (1 / tau - sigma * norm))) : 2 / (4 - tau * l);
            Map<String, ?> steps = form.isPlainSum() ? Map.of("tau", tau) : Map.of("tau", tau, "sigma", sigma);
            AveragedMap<?> map = (AveragedMap<?>) Fixtures.map(method, form, steps);
            assertThat(map.alpha()).isCloseTo(alpha, within(1e-12));
            assertThat(worstExcess(map, alpha, planted, 200)).isLessThan(1e-9);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "admm",
                "douglas_rachford",
                "forward_backward",
                "chambolle_pock",
                "jacobi_admm",
                "gss",
                "pda",
                "sala",
                "tsd"
            })
    void failsForAnAlphaThatIsTooSmall(String method) {
        Planted planted = Planted.forMethod(method, random);
        AveragedMap<?> map = (AveragedMap<?>) Fixtures.map(method, planted.form(), Map.of());
        assertThat(worstExcess(map, 0.7 * map.alpha(), planted, 200)).isGreaterThan(1e-3);
    }

    /** Tries far and near pairs, and follows each for a few steps, where the inequality is tighter. */
    private <S> double worstExcess(AveragedMap<S> map, double alpha, Planted planted, int pairs) {
        StateSpace<S> space = map.space();
        double worst = Double.NEGATIVE_INFINITY;
        for (int pair = 0; pair < pairs; pair++) {
            S a = map.stateAt(planted.randomPoint(random));
            S b = map.stateAt(planted.randomPoint(random));
            assertThat(product(map, a, b)).isCloseTo(product(map, b, a), within(1e-9));
            space.combine(1, a, Math.pow(10, 1 - pair % 4), b, b);
            for (int step = 0; step < 3; step++) {
                S fa = space.zero();
                S fb = space.zero();
                map.apply(a, fa);
                map.apply(b, fb);
                S before = difference(space, a, b);
                S after = difference(space, fa, fb);
                S move = difference(space, before, after);
                double size = space.dot(before, before) + 1e-12;
                assertThat(product(map, before, before)).isGreaterThanOrEqualTo(-1e-9 * size);
                double excess = product(map, after, after)
                        - product(map, before, before)
                        + (1 - alpha) / alpha * product(map, move, move);
                worst = Math.max(worst, excess / size);
                a = fa;
                b = fb;
            }
        }
        return worst;
    }

    private static <S> S difference(StateSpace<S> space, S a, S b) {
        S difference = space.zero();
        space.combine(1, a, -1, b, difference);
        return difference;
    }

    private static <S> double product(AveragedMap<S> map, S a, S b) {
        S weighted = map.space().zero();
        map.applyMetric(b, weighted);
        return map.space().dot(a, weighted);
    }
}
