package org.proxsplit.operators;

import java.util.List;
import java.util.function.BiFunction;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.NamedMatrix;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.operator.Metric;
import org.proxsplit.api.operator.Operator;
import org.proxsplit.api.operator.ScaledIdentity;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.plugin.FunctionType;
import org.proxsplit.operators.function.AffineOperator;
import org.proxsplit.operators.function.AffineSet;
import org.proxsplit.operators.function.Box;
import org.proxsplit.operators.function.ElasticNet;
import org.proxsplit.operators.function.FusedPenalty;
import org.proxsplit.operators.function.LeastSquares;
import org.proxsplit.operators.function.Linear;
import org.proxsplit.operators.function.Quadratic;
import org.proxsplit.operators.function.Simplex;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LinearOperators;
import org.proxsplit.operators.linear.Metrics;

/** The bundled functions under their names. */
final class Functions {
    private static final Parameter<Double> L1 = weight("l1", "The weight of ||x||_1.");
    private static final Parameter<Double> L2 = weight("l2", "The weight of ||x||^2 / 2.");
    private static final Parameter<Double> FUSION = weight("fusion", "The weight of the total variation.");
    private static final Parameter<Double> LOWER = Parameter.number("lower", Range.ANY, "None if not given.");
    private static final Parameter<Double> UPPER = Parameter.number("upper", Range.ANY, "None if not given.");
    private static final Parameter<DataSource> COSTS =
            Parameter.data("c", "The vector c.").required();
    private static final Parameter<DataSource> MATRIX =
            Parameter.data("matrix", "The matrix A.").required();
    private static final Parameter<DataSource> TARGET =
            Parameter.data("target", "The vector t.").required();

    private static final Parameter<DataSource> HESSIAN =
            Parameter.matrix("hessian", "The matrix G.").required();
    private static final Parameter<DataSource> LINEAR = Parameter.data("q", "The vector q; zero if not given.");

    private Functions() {}

    private record Named(Description description, BiFunction<Integer, Arguments, Operator> factory)
            implements FunctionType {
        @Override
        public Operator create(int dimension, Arguments arguments) {
            return factory.apply(dimension, arguments);
        }
    }

    static List<FunctionType> all() {
        return List.of(
                named("l1", "The l1 norm.", "sum |x[j]|", List.of(), (n, given) -> ElasticNet.l1(Vectors.filled(n, 1))),
                named(
                        "sum_squares",
                        "The squared Euclidean norm.",
                        "sum x[j]^2",
                        List.of(),
                        (n, given) -> new LeastSquares(new ScaledIdentity(n, Math.sqrt(2)), new double[n])),
                named(
                        "elastic_net",
                        "The l1 norm with a ridge term.",
                        "l1 ||x||_1 + l2 ||x||^2 / 2",
                        List.of(L1, L2),
                        (n, given) ->
                                new ElasticNet(Vectors.filled(n, given.get(L1)), Vectors.filled(n, given.get(L2)))),
                named(
                        "total_variation",
                        "The total variation of a sequence.",
                        "sum |x[j+1] - x[j]|",
                        List.of(),
                        (n, given) -> FusedPenalty.totalVariation(Vectors.filled(n - 1, 1))),
                named(
                        "fused",
                        "The fused lasso penalty.",
                        "l1 ||x||_1 + fusion sum |x[j+1] - x[j]|",
                        List.of(L1, FUSION),
                        (n, given) -> new FusedPenalty(
                                Vectors.filled(n, given.get(L1)),
                                new double[n],
                                Vectors.filled(n - 1, given.get(FUSION)))),
                named(
                        "box",
                        "Bounds on every entry.",
                        "0 if lower <= x <= upper, else infinity",
                        List.of(LOWER, UPPER),
                        Functions::box),
                named(
                        "dot",
                        "A linear cost.",
                        "c' x",
                        List.of(COSTS),
                        (n, given) -> new Linear(vector(given, COSTS, n))),
                named(
                        "least_squares",
                        "The misfit of a linear model.",
                        "||A x - t||^2 / 2",
                        List.of(MATRIX, TARGET),
                        Functions::leastSquares),
                named(
                        "squared_distance",
                        "The distance to a point.",
                        "||x - t||^2 / 2",
                        List.of(TARGET),
                        (n, given) -> new LeastSquares(new ScaledIdentity(n, 1), vector(given, TARGET, n))),
                named(
                        "quadratic",
                        "A convex quadratic.",
                        "x' G x / 2 - q' x, with G symmetric and positive semidefinite",
                        List.of(HESSIAN, LINEAR),
                        Functions::quadratic),
                named(
                        "simplex",
                        "The probability vectors.",
                        "0 if x >= 0 and sum x[j] = 1, else infinity",
                        List.of(),
                        (n, given) -> new Simplex(n)),
                named(
                        "affine_set",
                        "The solutions of linear equations.",
                        "0 if A x = t, else infinity",
                        List.of(MATRIX, TARGET),
                        Functions::affineSet),
                named(
                        "affine_operator",
                        "A monotone affine operator, which need not be a gradient.",
                        "A x - t, with A + A' positive semidefinite",
                        List.of(MATRIX, TARGET),
                        Functions::affineOperator));
    }

    private static FunctionType named(
            String name,
            String summary,
            String formula,
            List<Parameter<?>> parameters,
            BiFunction<Integer, Arguments, Operator> factory) {
        return new Named(new Description(name, summary, formula, "", parameters), factory);
    }

    private static Parameter<Double> weight(String name, String meaning) {
        return Parameter.number(name, Range.atLeast(0), meaning).withDefault(1.0);
    }

    private static Operator box(int dimension, Arguments given) {
        double lower = given.given(LOWER).orElse(Double.NEGATIVE_INFINITY);
        double upper = given.given(UPPER).orElse(Double.POSITIVE_INFINITY);
        if (lower > upper) {
            throw new InvalidInputException(Fault.at(UPPER, "must be at least lower, " + Wording.number(lower)));
        }
        return new Box(Vectors.filled(dimension, lower), Vectors.filled(dimension, upper));
    }

    private static Operator leastSquares(int dimension, Arguments given) {
        NamedMatrix matrix = withColumns(dimension, given);
        return new LeastSquares(LinearOperators.of(matrix.values()), vector(given, TARGET, matrix.rows()));
    }

    private static Operator quadratic(int dimension, Arguments given) {
        Metric hessian = Metrics.read(
                matrix(given, HESSIAN),
                dimension,
                false,
                message -> new InvalidInputException(Fault.at(HESSIAN, message)));
        return new Quadratic(
                Metrics.tabulate(hessian),
                given.given(LINEAR).isPresent() ? vector(given, LINEAR, dimension) : new double[dimension]);
    }

    private static Operator affineSet(int dimension, Arguments given) {
        NamedMatrix matrix = withColumns(dimension, given);
        return new AffineSet(LinearOperators.of(matrix.values()), vector(given, TARGET, matrix.rows()));
    }

    private static Operator affineOperator(int dimension, Arguments given) {
        NamedMatrix matrix = withColumns(dimension, given);
        try {
            return new AffineOperator(new DMatrixRMaj(matrix.values()), vector(given, TARGET, matrix.rows()));
        } catch (IllegalArgumentException notMonotone) {
            throw new InvalidInputException(Fault.at(MATRIX, String.valueOf(notMonotone.getMessage())));
        }
    }

    private static NamedMatrix withColumns(int dimension, Arguments given) {
        NamedMatrix matrix = matrix(given, MATRIX);
        if (matrix.columns() != dimension) {
            throw new InvalidInputException(Fault.at(MATRIX, "must have " + Wording.count(dimension, "column")));
        }
        return matrix;
    }

    private static NamedMatrix matrix(Arguments given, Parameter<DataSource> key) {
        return given.get(key).read();
    }

    private static double[] vector(Arguments given, Parameter<DataSource> key, int length) {
        return matrix(given, key)
                .asVector()
                .filter(vector -> vector.length == length)
                .orElseThrow(() -> new InvalidInputException(Fault.at(key, "must be a vector of length " + length)));
    }
}
