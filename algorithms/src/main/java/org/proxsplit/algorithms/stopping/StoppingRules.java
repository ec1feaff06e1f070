package org.proxsplit.algorithms.stopping;

import jakarta.inject.Inject;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.proxsplit.api.algorithm.StoppingRule;
import org.proxsplit.api.algorithm.Tuning;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.solve.Solver;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.api.solve.Status;
import org.proxsplit.operators.kernel.Vectors;

/** The bundled stopping rules. */
public final class StoppingRules {
    /** The rule that asks for nothing more. */
    public static final String PLAIN = "certificate";

    private static final String BESIDE =
            "It must hold together with the certificate. To have it decide alone, loosen `tolerance`.";
    private static final Parameter<Double> BELOW =
            Parameter.number("below", Range.above(0), "The threshold. By default, the tolerance.");
    private static final Parameter<DataSource> POINT = Parameter.data(
            "point",
            "The point, in the solver's own variables. By default the problem is first solved by auto, to a tolerance of 1e-12.");
    private static final double REFERENCE_TOLERANCE = 1e-12;

    private StoppingRules() {}

    private record Rule(Description description, Measure measure) implements StoppingRule {
        @Override
        public Predicate<Certificate> begin(Problem problem, double tolerance, Tuning tuning) {
            double threshold = tuning.arguments().given(BELOW).orElse(tolerance);
            ToDoubleFunction<Certificate> value = measure.begin(problem, tuning);
            return certificate -> value.applyAsDouble(certificate) <= threshold;
        }
    }

    @FunctionalInterface
    private interface Measure {
        ToDoubleFunction<Certificate> begin(Problem problem, Tuning tuning);
    }

    /** Returns one of each but {@link Distance}, which needs the solver. */
    public static List<StoppingRule> simple() {
        return List.of(
                new Rule(
                        new Description(
                                PLAIN,
                                "Stops when the duality gap, or without one the KKT residuals, meet the tolerance.",
                                "",
                                "",
                                List.of()),
                        (problem, tuning) -> certificate -> 0),
                new Rule(
                        new Description(
                                "residuals",
                                "Also asks for small primal and dual residuals, where a gap alone would do.",
                                "max(primal_residual, dual_residual) <= below",
                                BESIDE,
                                List.of(BELOW)),
                        (problem, tuning) ->
                                certificate -> Math.max(certificate.primalResidual(), certificate.dualResidual())),
                new Rule(
                        new Description(
                                "settled",
                                "Also asks that x has stopped moving.",
                                "||x - x at the test before|| <= below ||x||",
                                BESIDE,
                                List.of(BELOW)),
                        (problem, tuning) -> movement()));
    }

    private static ToDoubleFunction<Certificate> movement() {
        double[][] before = {{}};
        return certificate -> {
            double[] x = certificate.point().x();
            double move = before[0].length == x.length ? distance(x, before[0]) : Double.POSITIVE_INFINITY;
            before[0] = x;
            return move == 0 ? 0 : move / Vectors.norm(x);
        };
    }

    private static double distance(double[] a, double[] b) {
        return Vectors.norm(Vectors.tabulate(a.length, i -> a[i] - b[i]));
    }

    /** The rule that the literature counts iterations by. */
    public static final class Distance implements StoppingRule {
        /** Its name. */
        public static final String NAME = "distance";

        private final Solver solver;

        /** Takes the solver that finds the point when the user gives none. */
        @Inject
        public Distance(Solver solver) {
            this.solver = solver;
        }

        @Override
        public Description description() {
            return new Description(
                    NAME,
                    "Also asks that x is near a known solution, for counting iterations in experiments.",
                    "||x - point|| <= below",
                    BESIDE + "\nWithout `point`, the solution must be unique.",
                    List.of(BELOW, POINT));
        }

        @Override
        public Predicate<Certificate> begin(Problem problem, double tolerance, Tuning tuning) {
            return new Rule(description(), this::measure).begin(problem, tolerance, tuning);
        }

        private ToDoubleFunction<Certificate> measure(Problem problem, Tuning tuning) {
            double[] point = tuning.arguments()
                    .given(POINT)
                    .map(source -> source.read()
                            .asVector()
                            .orElseThrow(() -> tuning.refusal(POINT, "must be one column of numbers")))
                    .orElseGet(() -> reference(problem, tuning));
            return certificate -> {
                double[] x = certificate.point().x();
                if (x.length != point.length) {
                    throw tuning.refusal(
                            POINT,
                            "has %s for %s; give one for each"
                                    .formatted(
                                            Wording.count(point.length, "value"), Wording.count(x.length, "variable")));
                }
                return distance(x, point);
            };
        }

        private double[] reference(Problem problem, Tuning tuning) {
            Solution solution = solver.solve(
                    problem,
                    SolverSettings.DEFAULTS
                            .with(SolverSettings.TOLERANCE, REFERENCE_TOLERANCE)
                            .with(SolverSettings.THREADS, 1L)
                            .with(SolverSettings.MAX_ITERATIONS, 100_000L));
            if (solution.status() != Status.OPTIMAL) {
                throw tuning.refusal(
                        POINT,
                        "is missing, and the solve for it ended as "
                                + solution.status().key() + "; add it");
            }
            return solution.certificate().point().x();
        }
    }
}
