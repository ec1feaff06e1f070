package org.proxsplit.algorithms.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.proxsplit.algorithms.Fixtures.SOLVER;
import static org.proxsplit.algorithms.Fixtures.settings;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.proxsplit.algorithms.Planted;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.operator.ConvexFunction;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.Metric;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.operator.Resolvent;
import org.proxsplit.api.operator.ScaledIdentity;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.Monitor;
import org.proxsplit.api.solve.Progress;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.api.solve.Status;
import org.proxsplit.operators.function.Box;
import org.proxsplit.operators.function.ElasticNet;
import org.proxsplit.operators.function.LeastSquares;
import org.proxsplit.operators.function.Linear;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LinearOperators;

class DriverTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static Problem planted(String method) {
        return Problem.of(Planted.forMethod(method, new Random(1)).form());
    }

    /** Returns min x subject to 10x = 10. */
    private static Problem tenXIsTen() {
        Box ten = new Box(new double[] {10}, new double[] {10});
        return Problem.of(CompositeForm.of(new Linear(1)).withSecond(ten, new ScaledIdentity(1, 10), new double[1]));
    }

    @Test
    void stopsExactlyAtTheIterationLimit() {
        Solution solution = SOLVER.solve(planted("pd3o"), settings("pd3o").with(SolverSettings.MAX_ITERATIONS, 17L));
        assertThat(solution.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(solution.iterations()).isEqualTo(17);
        assertThat(solution.history()).extracting(Progress::iteration).containsExactly(1L, 11L, 17L);
    }

    @Test
    void stopsWhenTheTimeIsUp() {
        Solution solution = SOLVER.solve(planted("pd3o"), settings("pd3o").with(SolverSettings.TIME_LIMIT, 0.0));
        assertThat(solution.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(solution.iterations()).isZero();
    }

    @Test
    void aMonitorSeesProgressAndCancels() {
        AtomicLong seen = new AtomicLong();
        Monitor monitor = new Monitor() {
            @Override
            public void progress(String label, Progress progress) {
                seen.set(progress.iteration());
            }

            @Override
            public boolean isCancelled() {
                return seen.get() > 20;
            }
        };
        Solution solution = SOLVER.start(settings("pd3o"), monitor).solve("", planted("pd3o"));
        assertThat(solution.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(solution.iterations()).isEqualTo(21);
        assertThat(solution.certificate().point().x()).hasSize(Planted.N);
    }

    @ParameterizedTest
    @ValueSource(strings = {"forward_backward", "fista", "pd3o", "pd2bcs"})
    void aResolventThatReturnsNanIsNamed(String method) {
        CompositeForm healthy = (CompositeForm) planted("fista").forms().get(0);
        class Faulty implements Proximable, ConvexFunction {
            int calls;

            @Override
            public int dimension() {
                return Planted.N;
            }

            @Override
            public String name() {
                return "faulty";
            }

            @Override
            public double value(double[] x) {
                return 0;
            }

            @Override
            public Resolvent resolvent(Metric metric) {
                return (b, out) -> {
                    healthy.f().resolvent(metric).resolve(b, out);
                    out[2] = ++calls == 5 ? Double.NaN : out[2];
                };
            }
        }
        Solution solution =
                SOLVER.solve(Problem.of(CompositeForm.of(new Faulty()).withSmooth(healthy.h())), settings(method));
        assertThat(solution.status()).isEqualTo(Status.DIVERGED);
        assertThat(solution.message()).contains("faulty", "NaN");
        assertThat(Vectors.maxAbs(solution.certificate().point().x())).isFinite();
    }

    @Test
    void unsafeStepsAreRefusedWithTheirNumbersUnlessWaived() {
        SolverSettings unsafe =
                settings("chambolle_pock").with(SolverSettings.PARAMETERS, Map.of("tau", 0.316, "sigma", 0.316));
        assertThatThrownBy(() -> SOLVER.solve(tenXIsTen(), unsafe))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(
                        "solver.parameters.tau",
                        "sigma * tau * ||A||^2 <= 1",
                        "0.316 * 0.316 * 100 = 9.9856",
                        "allow_unsafe");

        Solution waived = SOLVER.solve(tenXIsTen(), unsafe.with(SolverSettings.ALLOW_UNSAFE, true));
        assertThat(waived.status()).isEqualTo(Status.DIVERGED);
        assertThat(waived.plan().warnings()).hasSize(1);

        Solution onTheEdge =
                SOLVER.solve(tenXIsTen(), unsafe.with(SolverSettings.PARAMETERS, Map.of("tau", 0.1, "sigma", 0.1)));
        assertThat(onTheEdge.certificate().point().x()[0]).isCloseTo(1, within(1e-6));
    }

    /** Here L = 4 and ‖A‖ = 1. */
    @ParameterizedTest
    @CsvSource({
        "forward_backward, tau, 0.4999, 0.5",
        "davis_yin, tau, 0.4999, 0.5",
        "pd3o, tau, 0.4999, 0.5",
        "condat_vu, tau, 0.4999, 0.5",
        "pd2bcs, tau, 0.4999, 0.5",
        "fista, tau, 0.25, 0.2501"
    })
    void theRegionEndsWhereTheTheorySays(String method, String key, double inside, double outside) {
        Problem problem = Problem.of(CompositeForm.of(ElasticNet.l1(1))
                .withSmooth(new LeastSquares(new ScaledIdentity(1, 2), new double[] {3})));
        assertThat(SOLVER.plan(problem, settings(method).with(SolverSettings.PARAMETERS, Map.of(key, inside)))
                        .parameters())
                .containsEntry(key, inside);
        assertThatThrownBy(() ->
                        SOLVER.plan(problem, settings(method).with(SolverSettings.PARAMETERS, Map.of(key, outside))))
                .hasMessageContaining("solver.parameters." + key + ": " + method + " needs");
    }

    /** At α = ½ and ρ = 1, H1 is λ &lt; ⅓. */
    @ParameterizedTest
    @CsvSource({"0.333, 1, true", "0.334, 1, false", "0.3, 1.9, false", "0, 1.99, true", "0, 2, false"})
    void inertiaIsHeldToH1(double inertia, double relaxation, boolean allowed) {
        SolverSettings settings = settings("admm")
                .with(
                        SolverSettings.ITERATION,
                        Map.of("scheme", "inertial_relaxed", "inertia", inertia, "relaxation", relaxation));
        if (allowed) {
            assertThat(SOLVER.solve(planted("admm"), settings).status()).isEqualTo(Status.OPTIMAL);
        } else {
            assertThatThrownBy(() -> SOLVER.solve(planted("admm"), settings))
                    .hasMessageContainingAll("H1", "alpha = 0.5");
        }
    }

    @Test
    void aMethodThatDoesNotFitSaysWhyAndNamesThoseThatDo() {
        assertThatThrownBy(() -> SOLVER.solve(planted("pd3o"), settings("forward_backward")))
                .hasMessageContainingAll("only one term by its resolvent", "choose from pd3o");
        assertThat(SOLVER.check(settings("fista", "halpern")))
                .singleElement()
                .asString()
                .contains("not an averaged map");
        assertThat(SOLVER.check(settings("pd30", "halpren")))
                .extracting(Fault::message)
                .containsExactly(
                        "'pd30' is not installed; did you mean 'pd3o'?",
                        "'halpren' is not installed; did you mean 'halpern'?");
    }

    @Test
    void andersonCopesWithMoreMemoryThanDimensions() {
        Form form = CompositeForm.of(new Box(new double[] {3}, new double[] {INFINITY}))
                .withSecond(new Linear(2));
        for (String method : List.of("douglas_rachford", "admm", "chambolle_pock")) {
            Solution solution = SOLVER.solve(
                    Problem.of(form),
                    settings(method).with(SolverSettings.ITERATION, Map.of("scheme", "anderson", "memory", 20)));
            assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
            assertThat(solution.certificate().objective()).isCloseTo(6, within(6e-6));
        }
    }

    @Test
    void aLargeRowDoesNotHideASmallOne() {
        LinearOperator rows = LinearOperators.of(new DMatrixRMaj(new double[][] {{1, 0}, {0, 0.02}}));
        Box floors = new Box(new double[] {1e7, 0.01}, new double[] {INFINITY, INFINITY});
        Form form = CompositeForm.of(new Linear(1, 1)).withSecond(floors, rows, new double[2]);
        Solution solution = SOLVER.solve(Problem.of(form), settings("chambolle_pock", "halpern"));
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.certificate().point().x()[1]).isCloseTo(0.5, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"relaxed", "inertial_relaxed", "halpern", "anderson"})
    void aLooseToleranceNeverBreaksABound(String scheme) {
        Form form = CompositeForm.of(new Box(new double[1], new double[] {INFINITY}))
                .withSecond(new LeastSquares(new ScaledIdentity(1, 1), new double[] {-3}));
        Solution solution = SOLVER.solve(
                Problem.of(form), settings("douglas_rachford", scheme).with(SolverSettings.TOLERANCE, 1e-2));
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.certificate().point().x()).containsExactly(0);
    }

    @Test
    void iteratesThatBarelyMoveAreNotOptimal() {
        SolverSettings crawl = settings("forward_backward")
                .with(SolverSettings.PARAMETERS, Map.of("tau", 1e-14))
                .with(SolverSettings.MAX_ITERATIONS, 100L);
        assertThat(SOLVER.solve(planted("fista"), crawl).status()).isEqualTo(Status.ITERATION_LIMIT);
    }
}
