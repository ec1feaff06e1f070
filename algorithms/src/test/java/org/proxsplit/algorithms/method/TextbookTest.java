package org.proxsplit.algorithms.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.proxsplit.algorithms.Fixtures.sum;
import static org.proxsplit.algorithms.Fixtures.times;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.proxsplit.algorithms.Fixtures;
import org.proxsplit.algorithms.Planted;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.operator.Zero;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.Scaling;
import org.proxsplit.api.problem.TwoBlockForm;
import org.proxsplit.operators.function.Quadratic;
import org.proxsplit.operators.linear.LinearOperators;

/** Each named method against its textbook form or the kernel, iterate by iterate. */
class TextbookTest {
    private static final int STEPS = 25;
    private static final double TAU = 0.08;
    private static final double SIGMA = 0.4;

    private static CompositeForm problem(String method) {
        return (CompositeForm) Planted.forMethod(method, new Random(21)).form();
    }

    private static List<Estimate> run(String method, Form form, Map<String, ?> steps) {
        return Fixtures.iterates(Fixtures.map(method, form, steps), Estimate.UNKNOWN, STEPS);
    }

    private static double[] prox(Proximable f, double step, double[] v) {
        double[] x = sum(1 / step, v, 0, v);
        f.resolvent(DiagonalMetric.scalar(v.length, 1 / step)).resolve(x, x);
        return x;
    }

    private static double[] descend(CompositeForm form, double[] x) {
        double[] gradient = new double[x.length];
        form.h().apply(x, gradient);
        return sum(1, x, -TAU, gradient);
    }

    private static void assertSame(double[] actual, double[] expected) {
        assertThat(actual).containsExactly(expected, within(1e-11));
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
    void fistaWithoutRestartsIsBeckAndTeboulles() {
        CompositeForm form = problem("fista");
        double[] x = new double[Planted.N];
        double[] w = x;
        double t = 1;
        for (Estimate estimate : run("fista", form, Map.of("tau", TAU, "restart", false))) {
            double[] next = prox(form.f(), TAU, descend(form, w));
            double momentum = t - 1;
            t = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
            w = sum(1 + momentum / t, next, -momentum / t, x);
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

    @ParameterizedTest
    @ValueSource(strings = {"chambolle_pock", "condat_vu"})
    void primalDualMethodsExtrapolateThePrimal(String method) {
        CompositeForm form = problem(method);
        LinearOperator a = form.coupling();
        double[] x = new double[Planted.N];
        double[] y = new double[Planted.M];
        for (Estimate estimate : run(method, form, Map.of("tau", TAU, "sigma", SIGMA))) {
            double[] next = prox(form.f(), TAU, sum(1, descend(form, x), -TAU, times(LinearOperators.transpose(a), y)));
            double[] q = sum(1, y, SIGMA, sum(1, times(a, sum(2, next, -1, x)), -1, form.offset()));
            y = sum(1, q, -SIGMA, prox(form.g(), 1 / SIGMA, sum(1 / SIGMA, q, 0, q)));
            x = next;
            assertSame(estimate.x(), x);
            assertSame(estimate.y(), y);
        }
    }

    @Test
    void admmAlternatesTheTwoMinimisations() {
        CompositeForm form = problem("douglas_rachford");
        double[] x = new double[Planted.N];
        double[] u = x;
        for (Estimate estimate : run("admm", form, Map.of("sigma", SIGMA))) {
            double[] z = prox(form.g(), 1 / SIGMA, sum(1, x, 1, u));
            u = sum(1, u, 1, sum(1, x, -1, z));
            x = prox(form.f(), 1 / SIGMA, sum(1, z, -1, u));
            assertSame(estimate.x(), x);
            assertSame(estimate.z(), z);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"douglas_rachford", "davis_yin", "forward_backward"})
    void theThreeOperatorFormIsTheKernel(String method) {
        CompositeForm form = problem(method);
        DiagonalMetric m = DiagonalMetric.scalar(Planted.N, 1 / TAU);
        List<Estimate> kernel = Fixtures.iterates(
                new GaussSeidelMap(form.asTwoBlocks().orElseThrow(), m, m, m), Estimate.UNKNOWN, STEPS);
        List<Estimate> brief = run(method, form, Map.of("tau", TAU));
        for (int k = 0; k < STEPS; k++) {
            assertSame(brief.get(k).x(), kernel.get(k).x());
            assertSame(brief.get(k).y(), kernel.get(k).y());
        }
    }

    /** The kernel's state (z, s, y) stands for the short form's (s, y + σ(As − z − c)). */
    @ParameterizedTest
    @ValueSource(strings = {"pd3o", "chambolle_pock"})
    void pd3oIsTheSwappedKernel(String method) {
        CompositeForm form = problem(method);
        TwoBlockForm blocks = form.asTwoBlocks().orElseThrow();
        TwoBlockForm swapped = new TwoBlockForm(blocks.second(), blocks.first(), form.offset(), Scaling.NONE);
        DiagonalMetric m = DiagonalMetric.scalar(Planted.M, SIGMA);
        double[] none = {};
        Estimate start = new Estimate(none, none, sum(SIGMA, form.offset(), 0, form.offset()), none, none);
        List<Estimate> kernel = Fixtures.iterates(
                new GaussSeidelMap(swapped, m, m, DiagonalMetric.scalar(Planted.N, 1 / TAU)), start, STEPS);
        List<Estimate> brief = run(method, form, Map.of("tau", TAU, "sigma", SIGMA));
        for (int k = 0; k < STEPS; k++) {
            assertSame(brief.get(k).x(), kernel.get(k).z());
            assertSame(brief.get(k).z(), kernel.get(k).x());
        }
    }
}
