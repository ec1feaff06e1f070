package org.proxsplit.algorithms.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.proxsplit.algorithms.Algebra.add;
import static org.proxsplit.algorithms.Algebra.gaussian;
import static org.proxsplit.algorithms.Algebra.minus;
import static org.proxsplit.algorithms.Algebra.scale;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.proxsplit.algorithms.Fixtures;
import org.proxsplit.algorithms.Kinked;
import org.proxsplit.algorithms.Options;
import org.proxsplit.algorithms.Planted;
import org.proxsplit.api.algorithm.AveragedMap;
import org.proxsplit.api.algorithm.InexactStep;
import org.proxsplit.api.algorithm.Iteration;
import org.proxsplit.api.algorithm.IterationMap;
import org.proxsplit.api.algorithm.StateSpace;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.api.solve.Status;
import org.proxsplit.operators.function.ElasticNet;
import org.proxsplit.operators.function.LeastSquares;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LinearOperators;

/** The schemes that reach into a map: its inner solver, its step and its estimates. */
class InexactSchemesTest {
    private static final int N = 60;

    /** ‖x‖₁ + ½‖Qx − b‖², counting the products with Q. */
    private static Problem regression(AtomicLong products) {
        Random random = new Random(1);
        LinearOperator q = LinearOperators.of(new DMatrixRMaj(gaussian(random, N + 20, N)));
        LinearOperator counted = LinearOperators.matrixFree(
                q.rows(),
                N,
                (x, out) -> {
                    products.incrementAndGet();
                    q.apply(x, out);
                },
                q::applyAdjoint);
        return Problem.of(CompositeForm.of(ElasticNet.l1(Vectors.filled(N, 1)))
                .withSecond(new LeastSquares(counted, gaussian(random, q.rows()))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pirpd", "pirgsa3o", "admm"})
    void aLooserInnerTestSavesProductsAndReachesTheSamePoint(String method) {
        double[] exact = Fixtures.SOLVER
                .solve(
                        regression(new AtomicLong()),
                        Fixtures.settings("douglas_rachford").with(SolverSettings.MAX_ITERATIONS, 3000L))
                .certificate()
                .point()
                .x();
        DoubleUnaryOperator productsPerStep = theta -> {
            AtomicLong products = new AtomicLong();
            Solution solution = Fixtures.SOLVER.solve(
                    regression(products),
                    Fixtures.settings(method)
                            .with(SolverSettings.MAX_ITERATIONS, 3000L)
                            .with(SolverSettings.ITERATION, Map.of("scheme", "relative_error", "theta", theta)));
            assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
            assertThat(solution.certificate().point().x()).containsExactly(exact, within(1e-5));
            return (double) products.get() / (double) solution.iterations();
        };
        assertThat(productsPerStep.applyAsDouble(0.9))
                .isGreaterThan(1)
                .isLessThan(productsPerStep.applyAsDouble(0) / 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pirgsa3o", "proximal_point"})
    void aTrialIsTheExactStepFromANearbyState(String method) {
        Random random = new Random(2);
        Planted planted = Planted.forMethod(method, random);
        Map<String, Object> parameters =
                new Options(method, method.equals("pirgsa3o") ? "M" : "P").parameters(planted, random);
        assertTrials(
                (AveragedMap<?>) Fixtures.map(method, planted.form(), parameters),
                Fixtures.map(method, planted.form(), parameters),
                planted.randomPoint(random));
    }

    @SuppressWarnings("unchecked")
    private static <S> void assertTrials(AveragedMap<S> map, IterationMap<?> twin, Estimate start) {
        StateSpace<S> space = map.space();
        S w = map.stateAt(start);
        S error = space.zero();
        S image = space.zero();
        S exact = space.zero();
        InexactStep<S> trials = map.inexactStep().orElseThrow();
        trials.begin(w);
        for (int trial = 0; trial < 3; trial++) {
            trials.read(w, error, image);
            assertThat(space.dot(error, error)).isGreaterThan(1e-12);
            space.combine(1, w, 1, error, error);
            ((IterationMap<S>) twin).apply(error, exact);
            space.combine(1, exact, -1, image, exact);
            assertThat(space.dot(exact, exact)).isLessThan(1e-20);
            trials.refine();
        }
    }

    private static <S> List<Estimate> iterates(IterationMap<S> map, String scheme, Map<String, ?> keys, int count) {
        return Fixtures.iterates(
                map, Fixtures.begin(scheme, keys, (AveragedMap<S>) map, map.stateAt(Estimate.UNKNOWN)), count);
    }

    @Test
    void withoutErrorItIsTheInertialRelaxedScheme() {
        Random random = new Random(3);
        Planted planted = Planted.forMethod("pirgsa3o", random);
        Map<String, Object> parameters = new Options("pirgsa3o", "M").parameters(planted, random);
        List<Estimate> inexact = iterates(
                Fixtures.map("pirgsa3o", planted.form(), parameters),
                "relative_error",
                Map.of("theta", 1e-11, "inertia", 0.1, "relaxation", 0.9),
                20);
        List<Estimate> exact = iterates(
                Fixtures.map("pirgsa3o", planted.form(), parameters),
                "inertial_relaxed",
                Map.of("inertia", 0.1, "relaxation", 0.9),
                20);
        assertThat(inexact.get(19).x()).containsExactly(exact.get(19).x(), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void ripaFollowsItsSchedule(boolean grows) {
        CompositeForm form = (CompositeForm)
                Planted.forMethod("proximal_point", new Random(4)).form();
        double[] s = new double[Planted.N];
        double[] old = s;
        int k = 0;
        for (Estimate estimate : iterates(
                Fixtures.map("proximal_point", form, Map.of("tau", 0.3)),
                "ripa",
                grows ? Map.of("a", 4) : Map.of("a", 4, "growing", false),
                30)) {
            k++;
            double tau = 0.3 * (1 + 2.1 * k * k / 16);
            double[] w = add(s, scale(Math.max(0, 1 - 4.0 / k), minus(s, old)));
            double[] x = Kinked.prox(form.f(), grows ? tau : 0.3, w);
            old = s;
            s = add(w, scale(0.3 / tau, minus(x, w)));
            assertThat(estimate.x()).containsExactly(x, within(1e-10));
        }
    }

    @Test
    void aGrowingStepConvergesForTheExactResolventAndIsRefusedForASplitOne() {
        Planted planted = Planted.forMethod("admm", new Random(1));
        Map<String, Object> printed = Map.of("scheme", "ripa", "a", 3, "growing", true);
        assertThat(iterates(
                                Fixtures.map("proximal_multipliers", planted.form(), Map.of("sigma", 1, "tau", 1)),
                                "ripa",
                                Map.of("a", 10),
                                300)
                        .get(299)
                        .x())
                .containsExactly(planted.x(), within(1e-7));
        SolverSettings split = Fixtures.settings("ripag_3")
                .with(SolverSettings.ITERATION, printed)
                .with(SolverSettings.MAX_ITERATIONS, 2000L);
        assertThatThrownBy(() -> Fixtures.SOLVER.solve(Problem.of(planted.form()), split))
                .hasMessageContainingAll("solver.iteration.growing", "no guarantee");
        Solution waived =
                Fixtures.SOLVER.solve(Problem.of(planted.form()), split.with(SolverSettings.ALLOW_UNSAFE, true));
        assertThat(waived.status()).isEqualTo(Status.DIVERGED);
        assertThat(waived.plan().warnings()).hasSize(1);
    }

    @Test
    void theErgodicSchemeReportsTheMeanOfThePlainIterates() {
        Form form = Planted.forMethod("pd3o", new Random(5)).form();
        double[] mean = scale(
                1.0 / 40,
                add(Fixtures.iterates(Fixtures.map("pd3o", form, Map.of()), Estimate.UNKNOWN, 40).stream()
                        .map(Estimate::x)
                        .toArray(double[][]::new)));
        assertThat(meanAfter(Fixtures.map("pd3o", form, Map.of()), 40).x()).containsExactly(mean, within(1e-13));
    }

    private static <S> Estimate meanAfter(IterationMap<S> map, int steps) {
        Iteration iteration = Fixtures.begin(
                "ergodic", Map.of("report", "mean"), (AveragedMap<S>) map, map.stateAt(Estimate.UNKNOWN));
        return iteration
                .estimates(Fixtures.iterates(map, iteration, steps).get(steps - 1))
                .get(0);
    }

    @Test
    void aMeanIsCertifiedOnItsOwnMerits() {
        Planted planted = Planted.forMethod("pd3o", new Random(5));
        SolverSettings settings = Fixtures.settings("pd3o")
                .with(SolverSettings.ITERATION, Map.of("scheme", "ergodic", "report", "mean"))
                .with(SolverSettings.MAX_ITERATIONS, 20_000L);
        Solution solution = Fixtures.SOLVER.solve(Problem.of(planted.form()), settings);
        assertThat(solution.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(solution.certificate().point().x()).containsExactly(planted.x(), within(1e-2));
    }
}
