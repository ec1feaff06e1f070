package org.proxsplit.algorithms.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.proxsplit.algorithms.Algebra.add;
import static org.proxsplit.algorithms.Algebra.definite;
import static org.proxsplit.algorithms.Algebra.dense;
import static org.proxsplit.algorithms.Algebra.gaussian;
import static org.proxsplit.algorithms.Algebra.gradient;
import static org.proxsplit.algorithms.Algebra.identity;
import static org.proxsplit.algorithms.Algebra.inverse;
import static org.proxsplit.algorithms.Algebra.minus;
import static org.proxsplit.algorithms.Algebra.scale;
import static org.proxsplit.algorithms.Algebra.times;
import static org.proxsplit.algorithms.Algebra.transpose;
import static org.proxsplit.algorithms.Kinked.prox;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.proxsplit.algorithms.Fixtures;
import org.proxsplit.algorithms.Kinked;
import org.proxsplit.algorithms.Planted;
import org.proxsplit.api.algorithm.IterationMap;
import org.proxsplit.api.operator.Zero;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Form;
import org.proxsplit.operators.function.AffineSet;
import org.proxsplit.operators.function.Quadratic;
import org.proxsplit.operators.linear.LinearOperators;

/** The methods for sums against their textbook forms, iterate by iterate. */
class TextbookTest {
    static final int STEPS = 15;
    private static final double TAU = 0.08;
    private static final double SIGMA = 0.4;

    private static CompositeForm problem(String method) {
        return (CompositeForm) Planted.forMethod(method, new Random(21)).form();
    }

    static List<Estimate> run(String method, Form form, Map<String, ?> steps) {
        return Fixtures.iterates(Fixtures.map(method, form, steps), Estimate.UNKNOWN, STEPS);
    }

    private static double[] descend(CompositeForm form, double[] x) {
        return minus(x, scale(TAU, gradient(form.h(), x)));
    }

    static void assertSame(double[] actual, double[] expected) {
        assertThat(actual).containsExactly(expected, within(1e-10));
    }

    @Test
    void forwardBackwardIsTheProximalGradientStep() {
        CompositeForm form = problem("forward_backward");
        double[] x = new double[Planted.N];
        for (Estimate estimate : run("forward_backward", form, Map.of("tau", TAU))) {
            x = prox(form.f(), TAU, descend(form, x));
            assertSame(estimate.x(), x);
        }
    }

    @Test
    void backwardForwardTakesTheResolventFirst() {
        CompositeForm form = problem("backward_forward");
        double[] s = new double[Planted.N];
        for (Estimate estimate : run("backward_forward", form, Map.of("tau", TAU))) {
            double[] x = prox(form.f(), TAU, s);
            s = descend(form, x);
            assertSame(estimate.x(), x);
        }
    }

    @Test
    void proximalPointIsOneOracleCall() {
        CompositeForm form = problem("proximal_point");
        double[][] p = definite(new Random(1), Planted.N, 2);
        double[] x = new double[Planted.N];
        for (Estimate estimate : run("proximal_point", form, Map.of("metric", p))) {
            x = Kinked.oracle(form.f(), p, times(p, x));
            assertSame(estimate.x(), x);
        }
    }

    @Test
    void doubleBackwardShrinksItsStepAndKeepsAWeightedMean() {
        CompositeForm form = problem("double_backward");
        IterationMap<?> map = Fixtures.map("double_backward", form, Map.of("tau", 0.5, "decay", 0.7));
        double[] x = new double[Planted.N];
        double[] total = x;
        double weight = 0;
        int k = 0;
        for (Estimate estimate : Fixtures.iterates(map, Estimate.UNKNOWN, 100)) {
            double step = 0.5 / Math.pow(++k, 0.7);
            x = prox(form.g(), step, prox(form.f(), step, x));
            total = add(total, scale(step, x));
            weight += step;
            assertSame(estimate.z(), x);
        }
        assertSame(map.mean().orElseThrow().x(), scale(1 / weight, total));
    }

    @ParameterizedTest
    @CsvSource({
        "davis_yin,1,false",
        "davis_yin,1,true",
        "douglas_rachford,1,false",
        "douglas_rachford,1,true",
        "peaceman_rachford,2,false"
    })
    void threeOperatorMethodsReflectThroughG(String method, double move, boolean isFull) {
        CompositeForm form = problem(method);
        double[][] m = isFull ? definite(new Random(1), Planted.N, 1 / TAU) : identity(Planted.N, 1 / TAU);
        double[] s = new double[Planted.N];
        for (Estimate estimate : run(method, form, isFull ? Map.of("penalty", m) : Map.of("tau", TAU))) {
            double[] z = Kinked.oracle(form.g(), m, times(m, s));
            double[] x = Kinked.oracle(form.f(), m, minus(times(m, minus(scale(2, z), s)), gradient(form.h(), z)));
            assertSame(estimate.x(), x);
            assertSame(estimate.y(), times(m, minus(s, z)));
            s = add(s, scale(move, minus(x, z)));
        }
    }

    @Test
    void thePartialInverseProjectsThePointAndItsSubgradient() {
        Random random = new Random(4);
        double[][] a = gaussian(random, 3, Planted.N);
        double[] c = gaussian(random, 3);
        Kinked f = new Kinked(scale(3, gaussian(random, Planted.N)));
        double[][] lift = times(transpose(a), inverse(times(a, transpose(a))));
        double[] s = new double[Planted.N];
        for (Estimate estimate : run(
                "partial_inverse",
                CompositeForm.of(f).withSecond(new AffineSet(LinearOperators.of(new DMatrixRMaj(a)), c)),
                Map.of("tau", SIGMA))) {
            double[] x = prox(f, SIGMA, s);
            double[] u = scale(1 / SIGMA, minus(s, x));
            s = add(minus(x, times(lift, minus(times(a, x), c))), scale(SIGMA, times(lift, times(a, u))));
            assertSame(estimate.x(), x);
        }
    }

    @Test
    void fistaWithoutRestartsIsBeckAndTeboulles() {
        CompositeForm form = problem("fista");
        double[] x = new double[Planted.N];
        double[] w = x;
        double t = 1;
        for (Estimate estimate : run("fista", form, Map.of("tau", TAU, "restart", false))) {
            double[] next = prox(form.f(), TAU, descend(form, w));
            double momentum = t - 1;
            t = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
            w = add(next, scale(momentum / t, minus(next, x)));
            x = next;
            assertSame(estimate.x(), x);
        }
    }

    @Test
    void restartsMakeFistaLinearlyConvergent() {
        Form form = CompositeForm.of(new Zero(2))
                .withSmooth(new Quadratic(new DMatrixRMaj(new double[][] {{1, 0}, {0, 1e-3}}), new double[] {1, 1e-3}));
        ToDoubleFunction<Boolean> error = restart -> Math.abs(1
                - Fixtures.iterates(Fixtures.map("fista", form, Map.of("restart", restart)), Estimate.UNKNOWN, 1000)
                        .get(999)
                        .x()[1]);
        assertThat(error.applyAsDouble(true)).isLessThan(1e-7);
        assertThat(error.applyAsDouble(false)).isGreaterThan(1e-5);
    }

    private static double[] dualStep(CompositeForm form, double[] y, double[] v) {
        double[] q = add(y, scale(SIGMA, minus(times(dense(form.coupling()), v), form.offset())));
        return minus(q, scale(SIGMA, prox(form.g(), 1 / SIGMA, scale(1 / SIGMA, q))));
    }

    private static double[] against(CompositeForm form, double[] x, double[] y) {
        return minus(x, scale(TAU, times(transpose(dense(form.coupling())), y)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"chambolle_pock", "condat_vu"})
    void condatVuExtrapolatesThePrimal(String method) {
        CompositeForm form = problem(method);
        double[] x = new double[Planted.N];
        double[] y = new double[Planted.M];
        for (Estimate estimate : run(method, form, Map.of("tau", TAU, "sigma", SIGMA))) {
            double[] next = prox(form.f(), TAU, against(form, descend(form, x), y));
            y = dualStep(form, y, minus(scale(2, next), x));
            x = next;
            assertSame(estimate.x(), x);
            assertSame(estimate.y(), y);
        }
    }

    @Test
    void pd3oTakesItsGradientAfterTheResolvent() {
        CompositeForm form = problem("pd3o");
        double[] s = new double[Planted.N];
        double[] y = new double[Planted.M];
        for (Estimate estimate : run("pd3o", form, Map.of("tau", TAU, "sigma", SIGMA))) {
            double[] x = prox(form.f(), TAU, against(form, s, y));
            y = dualStep(form, y, add(x, minus(descend(form, x), s)));
            s = descend(form, x);
            assertSame(estimate.x(), x);
            assertSame(estimate.y(), y);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pd3o_2", "condat_vu_2", "pirpd", "pirgsa3o"})
    void theSecondFormsExtrapolateTheDual(String method) {
        CompositeForm form = problem(method);
        double[] x = new double[Planted.N];
        double[] y = new double[Planted.M];
        for (Estimate estimate : run(method, form, Map.of("tau", TAU, "sigma", SIGMA))) {
            double[] next = dualStep(form, y, x);
            double[] at = method.equals("condat_vu_2") ? x : against(form, x, minus(next, y));
            x = prox(
                    form.f(),
                    TAU,
                    minus(against(form, x, minus(scale(2, next), y)), scale(TAU, gradient(form.h(), at))));
            y = next;
            assertSame(estimate.x(), x);
            assertSame(estimate.y(), y);
        }
    }

    @Test
    void parallelPd3oStepsBothBlocksFromTheOldPoint() {
        CompositeForm form = problem("pd3o_parallel");
        BinaryOperator<double[]> push =
                (u, v) -> scale(SIGMA, minus(minus(times(dense(form.coupling()), u), v), form.offset()));
        double[] x = new double[Planted.N];
        double[] z = new double[Planted.M];
        double[] y = z;
        for (Estimate estimate : run("pd3o_parallel", form, Map.of("tau", TAU, "sigma", SIGMA))) {
            double[] d = push.apply(x, z);
            x = prox(
                    form.f(),
                    TAU,
                    minus(against(form, x, add(y, d)), scale(TAU, gradient(form.h(), against(form, x, d)))));
            z = prox(form.g(), 1 / (2 * SIGMA), add(z, scale(1 / (2 * SIGMA), add(y, d))));
            y = add(y, push.apply(x, z));
            assertSame(estimate.x(), x);
            assertSame(estimate.y(), y);
        }
    }

    /** The kernel's state (s, z, y) stands for the short form's (s, y + σ(As − z − c)). */
    @ParameterizedTest
    @CsvSource({"pd3o,gsa3o", "chambolle_pock,gsa3o"})
    void theShortFormIsTheKernel(String method, String kernel) {
        CompositeForm form = problem(method);
        Map<String, ?> steps = Map.of("tau", TAU, "sigma", SIGMA);
        Estimate start = Estimate.primalDual(new double[0], scale(SIGMA, form.offset()));
        List<Estimate> whole = Fixtures.iterates(Fixtures.map(kernel, form, steps), start, STEPS);
        List<Estimate> brief = run(method, form, steps);
        IntStream.range(0, STEPS)
                .forEach(k -> assertSame(brief.get(k).x(), whole.get(k).x()));
    }
}
