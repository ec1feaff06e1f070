package org.proxsplit.algorithms.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.proxsplit.algorithms.Algebra;
import org.proxsplit.algorithms.Fixtures;
import org.proxsplit.algorithms.Kinked;
import org.proxsplit.algorithms.Planted;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.operator.ScaledIdentity;
import org.proxsplit.api.operator.Zero;
import org.proxsplit.api.problem.Block;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.problem.Scaling;
import org.proxsplit.api.problem.TwoBlockForm;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.api.solve.Status;
import org.proxsplit.operators.function.AffineSet;
import org.proxsplit.operators.function.Box;
import org.proxsplit.operators.linear.LinearOperators;

/** Where each region ends, on the constraint x + 2z = 3, and what is said of parameters that cannot be used. */
class ConditionsTest {
    private static Problem scalar(Proximable f, Proximable g) {
        return Problem.of(new TwoBlockForm(
                Block.of(f, new ScaledIdentity(1, 1)),
                Block.of(g, new ScaledIdentity(1, 2)),
                new double[] {3},
                Scaling.NONE));
    }

    private static SolverSettings settings(String method, String keys) {
        Map<String, Object> values = new HashMap<>();
        for (String pair : keys.split(" ", -1)) {
            String[] parts = pair.split("=", -1);
            values.put(parts[0], parts.length == 1 ? (Object) true : (Object) Double.parseDouble(parts[1]));
        }
        return Fixtures.settings(method).with(SolverSettings.PARAMETERS, values);
    }

    /** Both terms have the modulus 0.2. */
    @ParameterizedTest
    @CsvSource({
        "proximal_admm, sigma=1 tau_z=, 0.25, 0.2501",
        "proximal_admm, indefinite sigma=1 tau_z=, 0.3333, 0.33334",
        "proximal_admm, indefinite sigma=1 tau=, 1, 1.001",
        "jacobi_admm, sigma=1 tau=0.2 tau_z=, 0.2, 0.2001",
        "jacobi_admm, sigma=1 v_z=4 v_x=, 1, 0.999",
        "jacobi_admm, indefinite sigma=1 tau=, 0.6666, 0.6667",
        "gss, gamma=3 sigma=1 v_z=4 v_x=, 4, 3.99",
        "gss, gamma=-1 sigma=1 v_x=1 v_z=, 16, 15.9",
        "gss, sigma=1 v_x=0 v_z=0 gamma=, 1, 1.01",
        "admm, dual_step=, 1.618, 1.6181",
        "chen_teboulle, tau=, 0.4472, 0.4473",
        "ripag_3, tau=, 0.4472, 0.4473",
        "ripag_1, tau=, 0.7071, 0.7072",
        "ripag_2, tau=, 1, 1.001",
        "ripag_2, linearise_z tau=, 0.5, 0.501",
        "alternating_minimization, sigma=, 0.3999, 0.4001",
        "dual_ascent, sigma=, 0.0799, 0.0801",
        "pma, sigma=2 tau=, 0.5, 0.501"
    })
    void theRegionEndsWhereTheTheorySays(String method, String keys, String inside, String outside) {
        Problem problem = scalar(new Kinked(new double[1]), new Kinked(new double[1]));
        assertThat(Fixtures.SOLVER
                        .plan(problem, settings(method, keys + inside))
                        .warnings())
                .isEmpty();
        assertThatThrownBy(() -> Fixtures.SOLVER.plan(problem, settings(method, keys + outside)))
                .hasMessageContainingAll(method + " needs", "allow_unsafe");
    }

    /** With orthogonal ranges the blocks do not meet, so exact Jacobi steps are safe though each alone breaks the simple bound. */
    @Test
    void theJointConditionIsCheckedExactly() {
        Function<Integer, Block> axis = row -> Block.of(
                new Kinked(new double[1]), LinearOperators.of(new DMatrixRMaj(new double[][] {{1 - row}, {row}})));
        Problem problem = Problem.of(new TwoBlockForm(axis.apply(0), axis.apply(1), new double[] {1, 2}, Scaling.NONE));
        assertThat(Fixtures.SOLVER
                        .solve(problem, settings("jacobi_admm", "v_x=0 v_z=0"))
                        .certificate()
                        .point()
                        .z())
                .containsExactly(new double[] {2}, within(1e-5));
    }

    /** The bounds 4/3 and 2/3 are sharp: a point and a free variable, or two free ones, diverge just past them. */
    @ParameterizedTest
    @CsvSource({"proximal_admm, tau=1 tau_z=, 0.76, 0.74", "jacobi_admm, tau=@ tau_z=, 1.52, 1.48"})
    void indefiniteTermsDivergeJustPastTheirBound(String method, String keys, double inside, double outside) {
        Problem problem = scalar(
                method.equals("jacobi_admm") ? new Zero(1) : new Box(new double[] {1}, new double[] {1}), new Zero(1));
        DoubleFunction<Status> status = w -> Fixtures.SOLVER
                .solve(
                        problem,
                        settings(method, "indefinite sigma=1 " + keys.replace("@", "" + 1 / w) + 1 / (4 * w))
                                .with(SolverSettings.ALLOW_UNSAFE, true)
                                .with(SolverSettings.MAX_ITERATIONS, 5000L))
                .status();
        assertThat(status.apply(inside)).isEqualTo(Status.OPTIMAL);
        assertThat(status.apply(outside)).isEqualTo(Status.DIVERGED);
    }

    @Test
    void anOptionThatIsNoAveragedMapTakesNoScheme() {
        for (SolverSettings settings :
                List.of(settings("admm", "dual_step=1.5"), settings("proximal_admm", "indefinite"))) {
            assertThat(Fixtures.SOLVER.check(settings.with(SolverSettings.ITERATION, Map.of("relaxation", 1.1))))
                    .singleElement()
                    .asString()
                    .contains("with these parameters is not an averaged map");
        }
    }

    /** Two lines through the origin: each step is a rotation. */
    @Test
    void peacemanRachfordIsRefusedWhereItWouldCircle() {
        DoubleFunction<AffineSet> line = slope ->
                new AffineSet(LinearOperators.of(new DMatrixRMaj(new double[][] {{slope, -1}})), new double[] {1});
        Problem problem = Problem.of(CompositeForm.of(line.apply(0)).withSecond(line.apply(1)));
        SolverSettings settings = Fixtures.settings("peaceman_rachford").with(SolverSettings.MAX_ITERATIONS, 2000L);
        assertThatThrownBy(() -> Fixtures.SOLVER.solve(problem, settings)).hasMessageContaining("strongly convex");
        assertThat(Fixtures.SOLVER
                        .solve(problem, settings.with(SolverSettings.ALLOW_UNSAFE, true))
                        .status())
                .isEqualTo(Status.ITERATION_LIMIT);
    }

    @Test
    void aMatrixThatIsNoMetricIsRefusedWithWhatIsWrong() {
        Problem problem = Problem.of(Planted.forMethod("admm", new Random(1)).form());
        double[][] lopsided = Algebra.identity(Planted.M, 1);
        lopsided[0][1] = 0.5;
        Map<Object, String> messages = Map.of(
                lopsided,
                "symmetric",
                Algebra.identity(Planted.M, -1),
                "positive definite",
                new double[] {1, 2},
                "a diagonal of 5",
                0.0,
                "above 0");
        messages.forEach((matrix, message) -> assertThatThrownBy(() -> Fixtures.SOLVER.plan(
                        problem, Fixtures.settings("admm").with(SolverSettings.PARAMETERS, Map.of("penalty", matrix))))
                .hasMessageContainingAll("solver.parameters.penalty", message));
        assertThatThrownBy(() -> Fixtures.SOLVER.plan(problem, settings("admm", "penalty=1 sigma=1")))
                .hasMessageContaining("cannot be given with sigma");
    }
}
