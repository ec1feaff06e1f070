package org.proxsplit.operators.function;

import static org.proxsplit.operators.naming.NamedFunction.convex;

import java.util.List;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.NamedMatrix;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.operator.Metric;
import org.proxsplit.api.operator.Operator;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.operator.ScaledIdentity;
import org.proxsplit.api.plugin.FunctionType;
import org.proxsplit.api.plugin.Internal;
import org.proxsplit.operators.calculus.Weighted;
import org.proxsplit.operators.linear.LinearOperators;
import org.proxsplit.operators.linear.Metrics;
import org.proxsplit.operators.linear.Sparse;
import org.proxsplit.operators.naming.Given;

/** The linear and quadratic functions, and the affine operator, under their names. */
@Internal
public final class Quadratics {
    private static final Parameter<DataSource> COSTS =
            Parameter.values("c", "The vector c.").required();
    private static final Parameter<DataSource> MATRIX =
            Parameter.data("matrix", "The matrix A.").required();
    private static final Parameter<DataSource> TARGET =
            Parameter.values("target", "The vector t.").required();
    private static final Parameter<DataSource> FORM = Parameter.data(
                    "matrix", "The matrix P, whose symmetric part is positive semidefinite.")
            .required();
    private static final Parameter<DataSource> HESSIAN =
            Parameter.matrix("hessian", "The matrix G.").required();
    private static final Parameter<DataSource> LINEAR = Parameter.values("q", "The vector q; zero if not given.");

    private Quadratics() {}

    /** Returns one of each. */
    public static List<FunctionType> types() {
        return List.of(
                convex(
                        "dot",
                        "A linear cost. In a model, either argument may be the constant.",
                        "c' x",
                        given -> new Linear(given.perEntry(COSTS)),
                        COSTS),
                convex(
                        "sum_squares",
                        "The squared Euclidean norm.",
                        "sum x^2",
                        given -> Weighted.of(2, halfSquaredDistance(new double[given.size()]))),
                convex(
                        "squared_distance",
                        "Half the squared distance to a point.",
                        "||x - t||^2 / 2",
                        given -> halfSquaredDistance(given.perEntry(TARGET)),
                        TARGET),
                convex("quad_form", "A quadratic form.", "x' P x", Quadratics::form, FORM),
                convex(
                        "quadratic",
                        "A convex quadratic.",
                        "x' G x / 2 - q' x, with G symmetric and positive semidefinite",
                        Quadratics::quadratic,
                        HESSIAN,
                        LINEAR),
                convex(
                        "least_squares",
                        "The misfit of a linear model.",
                        "||A x - t||^2 / 2",
                        Quadratics::leastSquares,
                        MATRIX,
                        TARGET),
                convex(
                        "affine_operator",
                        "A monotone affine operator, which need not be a gradient. It has no value, so only `split` takes it.",
                        "A x - t, with A + A' positive semidefinite",
                        Quadratics::affineOperator,
                        MATRIX,
                        TARGET));
    }

    private static Proximable halfSquaredDistance(double[] target) {
        return new LeastSquares(new ScaledIdentity(target.length, 1), target);
    }

    private static Operator form(Given given) {
        NamedMatrix matrix = given.matrix(FORM, given.size());
        if (matrix.rows() != matrix.columns()) {
            throw given.refusal(FORM, "must be square");
        }
        return checked(given, FORM, () -> new QuadraticForm(Sparse.of(matrix.values())));
    }

    private static Operator quadratic(Given given) {
        Metric hessian =
                Metrics.read(given.matrix(HESSIAN), given.size(), false, message -> given.refusal(HESSIAN, message));
        return new Quadratic(
                Metrics.tabulate(hessian),
                given.arguments().given(LINEAR).isPresent() ? given.perEntry(LINEAR) : new double[given.size()]);
    }

    private static Operator leastSquares(Given given) {
        NamedMatrix matrix = given.matrix(MATRIX, given.size());
        return new LeastSquares(LinearOperators.of(matrix.values()), given.vector(TARGET, matrix.rows()));
    }

    private static Operator affineOperator(Given given) {
        NamedMatrix matrix = given.matrix(MATRIX, given.size());
        return checked(
                given,
                MATRIX,
                () -> new AffineOperator(new DMatrixRMaj(matrix.values()), given.vector(TARGET, matrix.rows())));
    }

    private static Operator checked(Given given, Parameter<?> key, Supplier<Operator> construction) {
        try {
            return construction.get();
        } catch (IllegalArgumentException notMonotone) {
            throw given.refusal(key, String.valueOf(notMonotone.getMessage()));
        }
    }
}
