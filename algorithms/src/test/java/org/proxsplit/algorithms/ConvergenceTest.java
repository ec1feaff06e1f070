package org.proxsplit.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.proxsplit.algorithms.method.Methods;
import org.proxsplit.api.algorithm.Scheme;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.Metric;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.operator.Resolvent;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.api.solve.Status;
import org.proxsplit.operators.function.Box;

class ConvergenceTest {
    private static final long CAP = 6000;

    static Stream<Arguments> methodsAndSchemes() {
        return Methods.all().stream()
                .flatMap(method -> (method.isAveraged() ? Fixtures.CATALOG.names(Scheme.class) : List.of(""))
                        .stream()
                                .map(scheme -> Arguments.of(method.description().name(), scheme)));
    }

    @ParameterizedTest
    @MethodSource("methodsAndSchemes")
    void reachesAPlantedKktPointWithDefaultSteps(String method, String scheme) {
        SolverSettings settings = (scheme.isEmpty() ? Fixtures.settings(method) : Fixtures.settings(method, scheme))
                .with(SolverSettings.TOLERANCE, 1e-10)
                .with(SolverSettings.MAX_ITERATIONS, CAP);
        for (int seed = 0; seed < 5; seed++) {
            Planted planted = Planted.forMethod(method, new Random(seed));
            Solution solution = Fixtures.SOLVER.solve(Problem.of(planted.form()), settings);
            Estimate point = solution.certificate().point();

            assertThat(solution.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
            assertThat(solution.plan().algorithm()).isEqualTo(method);
            assertThat(point.x()).containsExactly(planted.x(), within(1e-7));
            assertThat(point.z()).containsExactly(planted.z(), within(1e-7));
            // Where both terms of a plain sum have a kink, the multiplier is not unique.
            if (!Set.of("douglas_rachford", "davis_yin").contains(method)) {
                assertThat(point.y()).containsExactly(planted.y(), within(1e-6));
            }
        }
    }

    /** T(x) = (−x₂, x₁) − q is monotone and no gradient. */
    private record Rotation(double[] q) implements Proximable {
        @Override
        public int dimension() {
            return 2;
        }

        @Override
        public Resolvent resolvent(Metric metric) {
            double w = ((DiagonalMetric) metric).weight(0);
            return (b, out) -> {
                double first = b[0] + q[0];
                double second = b[1] + q[1];
                out[0] = (w * first + second) / (w * w + 1);
                out[1] = (w * second - first) / (w * w + 1);
            };
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "douglas_rachford", "admm", "chambolle_pock"})
    void solvesAnInclusionThatHasNoObjective(String method) {
        // At (1, 1), T = (−2, −1) points straight out of the corner of the box.
        Form form = CompositeForm.of(new Box(new double[2], new double[] {1, 1}))
                .withSecond(new Rotation(new double[] {1, 2}));
        Solution solution = Fixtures.SOLVER.solve(Problem.of(form), Fixtures.settings(method));
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.certificate().objective()).isNaN();
        assertThat(solution.certificate().point().x()).containsExactly(1, 1);
        assertThat(solution.certificate().point().y()).containsExactly(new double[] {-2, -1}, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "admm",
                "pd2bcs",
                "davis_yin",
                "douglas_rachford",
                "forward_backward",
                "pd3o",
                "chambolle_pock",
                "condat_vu",
                "fista"
            })
    void aWarmStartAtTheSolutionStaysThere(String method) {
        Planted planted = Planted.forMethod(method, new Random(9));
        Estimate solution = new Estimate(planted.x(), planted.z(), planted.y(), new double[0], new double[0]);
        for (Estimate estimate : Fixtures.iterates(Fixtures.map(method, planted.form(), Map.of()), solution, 3)) {
            assertThat(estimate.x()).containsExactly(planted.x(), within(1e-12));
            assertThat(estimate.y()).containsExactly(planted.y(), within(1e-12));
        }
    }
}
