package org.proxsplit.algorithms.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.proxsplit.algorithms.Algebra.add;
import static org.proxsplit.algorithms.Algebra.definite;
import static org.proxsplit.algorithms.Algebra.dense;
import static org.proxsplit.algorithms.Algebra.dot;
import static org.proxsplit.algorithms.Algebra.minus;
import static org.proxsplit.algorithms.Algebra.scale;
import static org.proxsplit.algorithms.Algebra.times;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.proxsplit.algorithms.Fixtures;
import org.proxsplit.algorithms.Kinked;
import org.proxsplit.algorithms.Options;
import org.proxsplit.algorithms.Planted;
import org.proxsplit.api.algorithm.AveragedMap;
import org.proxsplit.api.algorithm.Iteration;
import org.proxsplit.api.algorithm.IterationMap;
import org.proxsplit.api.operator.ConvexFunction;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.TwoBlockForm;

/** The published rates under constant relaxation ρ, with D = ‖s⁰ − s*‖²_P and θ = (2 − ρ − κ)/ρ, from seeded random starts. */
class RateBoundsTest {
    private static final int STEPS = 150;
    private static final double ROUNDING = 1e-9;

    /** A run from a random start, with the squared length of each move. */
    private record Trace(
            double rho,
            double kappa,
            List<Estimate> estimates,
            double[] moves,
            ToDoubleFunction<Estimate> distanceFromStart) {
        double theta() {
            return (2 - rho - kappa) / rho;
        }

        Estimate mean(int k) {
            Function<Function<Estimate, double[]>, double[]> mean = part ->
                    scale(1.0 / k, add(estimates.stream().limit(k).map(part).toArray(double[][]::new)));
            return new Estimate(
                    mean.apply(Estimate::x),
                    mean.apply(Estimate::z),
                    mean.apply(Estimate::y),
                    new double[0],
                    new double[0]);
        }
    }

    private static <S> Trace trace(IterationMap<S> plain, Planted planted, Random random, boolean forGaps) {
        AveragedMap<S> map = (AveragedMap<S>) plain;
        double kappa = 2 - 1 / map.alpha();
        double rho = (0.2 + 0.79 * random.nextDouble()) * (forGaps ? 2 - 2 * kappa : 2 - kappa);
        Estimate start = planted.randomPoint(random);
        S state = map.stateAt(start);
        S before = map.space().zero();
        ToDoubleBiFunction<S, S> distance = map.squaredDistance();
        Iteration iteration = Fixtures.begin("relaxed", Map.of("relaxation", rho), map, state);
        List<Estimate> estimates = new ArrayList<>();
        double[] moves = new double[STEPS];
        for (int k = 0; k < STEPS; k++) {
            map.space().copy(state, before);
            iteration.advance();
            estimates.add(map.estimate());
            moves[k] = distance.applyAsDouble(state, before);
        }
        return new Trace(
                rho, kappa, estimates, moves, point -> distance.applyAsDouble(map.stateAt(start), map.stateAt(point)));
    }

    @ParameterizedTest
    @MethodSource("org.proxsplit.algorithms.method.AveragednessTest#averaged")
    void movesShrinkLikeOneOverK(Options options) {
        Random random = new Random(3);
        Planted planted = Planted.forMethod(options.method(), random);
        Trace run = trace(
                Fixtures.map(options.method(), planted.form(), options.parameters(planted, random)),
                planted,
                random,
                false);
        double d = run.distanceFromStart().applyAsDouble(planted.solution());
        for (int k = 1; k <= STEPS; k++) {
            assertThat(run.moves()[k - 1]).isLessThanOrEqualTo(d / (run.theta() * k) + ROUNDING);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gss", "gsa3o_2", "pd3o", "pd3o_2"})
    void gapsShrinkLikeOneOverKForTheMeanAndItsRootForTheLast(String method) {
        for (int seed = 0; seed < 8; seed++) {
            Random random = new Random(seed);
            Planted planted = Planted.forMethod(method, random);
            Trace run = trace(Fixtures.map(method, planted.form(), Map.of()), planted, random, true);
            double d = run.distanceFromStart().applyAsDouble(planted.solution());
            double rho = run.rho();
            for (int k = 1; k <= STEPS; k += 1 + k / 4) {
                for (Estimate v : List.of(planted.solution(), planted.randomPoint(random))) {
                    assertThat(gap(planted.form(), run.mean(k), v))
                            .isLessThanOrEqualTo(run.distanceFromStart().applyAsDouble(v) / (2 * rho * k) + ROUNDING);
                }
                double bound = d
                        * ((1 + Math.abs(1 - rho)) / (rho * rho * Math.sqrt(run.theta() * k))
                                + run.kappa() / (rho * rho * run.theta() * k));
                assertThat(gap(planted.form(), run.estimates().get(k - 1), planted.solution()))
                        .isBetween(-ROUNDING, bound + ROUNDING);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gss", "gsa3o_2"})
    void theConstraintIsMetAtThePublishedRates(String method) {
        for (int seed = 0; seed < 8; seed++) {
            Random random = new Random(seed);
            Planted planted = Planted.forMethod(method, random);
            TwoBlockForm form = (TwoBlockForm) planted.form();
            double[][] m = definite(random, Planted.M, 0.5);
            Trace run = trace(Fixtures.map(method, form, Map.of("penalty", m)), planted, random, false);
            double d = run.distanceFromStart().applyAsDouble(planted.solution()) / (run.rho() * run.rho());
            ToDoubleFunction<Estimate> violation = u -> dot(residual(form, u), times(m, residual(form, u)));
            for (int k = 1; k <= STEPS; k += 1 + k / 4) {
                assertThat(violation.applyAsDouble(run.mean(k))).isLessThanOrEqualTo(4 * d / k / k + ROUNDING);
                assertThat(violation.applyAsDouble(run.estimates().get(k - 1)))
                        .isLessThanOrEqualTo(d / (run.theta() * k) + ROUNDING);
            }
        }
    }

    private static double[] residual(TwoBlockForm form, Estimate u) {
        return minus(
                add(
                        times(dense(form.first().coupling()), u.x()),
                        times(dense(form.second().coupling()), u.z())),
                form.offset());
    }

    private static double gap(Form form, Estimate u, Estimate v) {
        return lagrangian(form, u, v.y()) - lagrangian(form, v, u.y());
    }

    /** For a composite form it is f + h + ⟨y, Ax − c⟩ − g*(y). */
    private static double lagrangian(Form form, Estimate u, double[] y) {
        TwoBlockForm blocks = form.asTwoBlocks().orElseThrow();
        Kinked g = (Kinked) blocks.second().proximable();
        double first = ((Kinked) blocks.first().proximable()).value(u.x())
                + ((ConvexFunction) blocks.first().smooth()).value(u.x());
        return form instanceof CompositeForm sum
                ? first + dot(y, minus(times(dense(sum.coupling()), u.x()), sum.offset())) - g.conjugate(y)
                : first + g.value(u.z()) + dot(y, residual(blocks, u));
    }
}
