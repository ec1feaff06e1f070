package org.proxsplit.algorithms.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.proxsplit.algorithms.Algebra;
import org.proxsplit.algorithms.Fixtures;
import org.proxsplit.algorithms.Planted;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.BlockExecutor;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.solve.Solver;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.api.solve.Status;
import org.proxsplit.operators.kernel.Vectors;

class StoppingAndExecutorTest {
    private final Planted planted = Planted.forMethod("pd3o", new Random(1));

    private Solution solve(double tolerance, Map<String, Object> stopping) {
        return Fixtures.SOLVER.solve(
                Problem.of(planted.form()),
                Fixtures.settings("pd3o")
                        .with(SolverSettings.TOLERANCE, tolerance)
                        .with(SolverSettings.CHECK_EVERY, 1L)
                        .with(SolverSettings.MAX_ITERATIONS, 5000L)
                        .with(SolverSettings.STOPPING, stopping));
    }

    @Test
    void theDistanceRuleStopsAtTheFirstIterateThatIsNearEnough() {
        List<Estimate> iterates =
                Fixtures.iterates(Fixtures.map("pd3o", planted.form(), Map.of()), Estimate.UNKNOWN, 5000);
        int first = 1
                + IntStream.range(0, iterates.size())
                        .filter(k -> Vectors.norm(Algebra.minus(iterates.get(k).x(), planted.x())) <= 1e-7)
                        .findFirst()
                        .orElseThrow();
        assertThat(solve(0.1, Map.of("rule", "distance", "below", 1e-7, "point", planted.x()))
                        .iterations())
                .isEqualTo(first);
        assertThat(solve(0.1, Map.of("rule", "distance", "below", 1e-7)).iterations())
                .isEqualTo(first);
    }

    @Test
    void aRuleNeverMakesAPointOptimal() {
        Solution plain = solve(1e-8, Map.of("rule", "certificate"));
        assertThat(solve(1e-8, Map.of("rule", "settled", "below", 1e3)).iterations())
                .isEqualTo(plain.iterations());
        Certificate small =
                solve(1e-2, Map.of("rule", "residuals", "below", 1e-8)).certificate();
        assertThat(Math.max(small.primalResidual(), small.dualResidual())).isLessThanOrEqualTo(1e-8);
        assertThat(solve(1e-2, Map.of("rule", "settled", "below", 1e-12)).iterations())
                .isGreaterThan(plain.iterations());
        assertThat(solve(1e-2, Map.of("rule", "distance", "point", new double[Planted.N]))
                        .status())
                .isEqualTo(Status.ITERATION_LIMIT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pda",
                "dpda",
                "pda_two_block",
                "sala",
                "dsala",
                "pma",
                "spdv",
                "sms3bf",
                "sala_two_block",
                "tsd",
                "progressive_hedging"
            })
    void blocksGoThroughTheExecutorAndTheirOrderChangesNoBit(String method) {
        AtomicInteger widest = new AtomicInteger();
        BlockExecutor backwards = new BlockExecutor() {
            @Override
            public Description description() {
                return new Description("backwards", "", "", "", List.of());
            }

            @Override
            public Workers open(int threads) {
                return (count, shard) -> {
                    widest.accumulateAndGet(count, Math::max);
                    IntStream.range(0, count).forEach(i -> shard.accept(count - 1 - i));
                };
            }
        };
        Solver solver = new CatalogSolver(Fixtures.catalogWith(backwards));
        SolverSettings settings = Fixtures.settings(method).with(SolverSettings.MAX_ITERATIONS, 60L);
        Function<SolverSettings, double[]> x = each -> solver.solve(
                        Problem.of(Planted.forMethod(method, new Random(1)).form()), each)
                .certificate()
                .point()
                .x();
        assertThat(x.apply(settings.with(SolverSettings.EXECUTOR, Map.of("name", "backwards"))))
                .containsExactly(x.apply(settings))
                .containsExactly(x.apply(settings.with(SolverSettings.THREADS, 4L)));
        assertThat(widest.get()).isGreaterThanOrEqualTo(2);
    }
}
