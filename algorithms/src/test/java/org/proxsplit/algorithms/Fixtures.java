package org.proxsplit.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.proxsplit.algorithms.driver.CatalogSolver;
import org.proxsplit.algorithms.method.Methods;
import org.proxsplit.algorithms.scheme.Schemes;
import org.proxsplit.api.algorithm.Algorithm;
import org.proxsplit.api.algorithm.AveragedMap;
import org.proxsplit.api.algorithm.Iteration;
import org.proxsplit.api.algorithm.IterationMap;
import org.proxsplit.api.algorithm.Scheme;
import org.proxsplit.api.algorithm.Tuning;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.plugin.Catalog;
import org.proxsplit.api.plugin.Contribution;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.solve.Solver;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.operators.kernel.Vectors;

/** A catalog of the bundled methods, and shorthand for using them. */
public final class Fixtures {
    public static final Catalog CATALOG = new Catalog() {
        private <T extends Contribution> Stream<T> all(Class<T> kind) {
            return Stream.concat(Methods.all().stream(), Schemes.all().stream())
                    .filter(kind::isInstance)
                    .map(kind::cast);
        }

        @Override
        public List<String> names(Class<? extends Contribution> kind) {
            return all(kind).map(each -> each.description().name()).sorted().toList();
        }

        @Override
        public <T extends Contribution> Optional<T> find(Class<T> kind, String name) {
            return all(kind)
                    .filter(each -> each.description().name().equals(name))
                    .findFirst();
        }
    };

    public static final Solver SOLVER = new CatalogSolver(CATALOG);

    private Fixtures() {}

    public static SolverSettings settings(String algorithm) {
        return SolverSettings.DEFAULTS.with(SolverSettings.ALGORITHM, algorithm);
    }

    public static SolverSettings settings(String algorithm, String scheme) {
        return settings(algorithm).with(SolverSettings.ITERATION, Map.of("scheme", scheme));
    }

    /** Returns a tuning that fails the test on any broken condition. */
    public static Tuning tuning(Contribution owner, Map<String, ?> values) {
        Arguments arguments = Arguments.of(owner.description().parameters(), values);
        return new Tuning() {
            @Override
            public Arguments arguments() {
                return arguments;
            }

            @Override
            public double choose(Parameter<Double> parameter, DoubleSupplier choice) {
                return arguments.given(parameter).orElseGet(choice::getAsDouble);
            }

            @Override
            public void require(boolean holds, Parameter<?> culprit, Supplier<String> failure) {
                assertThat(holds).as(failure).isTrue();
            }
        };
    }

    public static IterationMap<?> map(String name, Form form, Map<String, ?> parameters) {
        Algorithm algorithm = CATALOG.find(Algorithm.class, name).orElseThrow();
        assertThat(algorithm.objection(form)).isEmpty();
        return algorithm.build(form, tuning(algorithm, parameters));
    }

    public static <S> Iteration begin(String name, Map<String, ?> parameters, AveragedMap<S> map, S start) {
        Scheme scheme = CATALOG.find(Scheme.class, name).orElseThrow();
        return scheme.begin(map, start, tuning(scheme, parameters));
    }

    /** Returns the estimates of the first steps of the plain iteration. */
    public static <S> List<Estimate> iterates(IterationMap<S> map, Estimate start, int count) {
        Iteration iteration = Schemes.repeat(map, map.stateAt(start));
        List<Estimate> estimates = new ArrayList<>();
        while (estimates.size() < count) {
            iteration.advance();
            estimates.add(map.estimate());
        }
        return estimates;
    }

    public static double[] times(LinearOperator a, double[] x) {
        double[] image = new double[a.rows()];
        a.apply(x, image);
        return image;
    }

    /** Returns a·x + b·y. */
    public static double[] sum(double a, double[] x, double b, double[] y) {
        return Vectors.tabulate(x.length, i -> a * x[i] + b * y[i]);
    }
}
