package org.proxsplit.operators;

import static org.proxsplit.operators.Plain.N;
import static org.proxsplit.operators.Plain.SIGNED;
import static org.proxsplit.operators.Plain.TARGET;
import static org.proxsplit.operators.Plain.VECTOR;
import static org.proxsplit.operators.Plain.WEIGHTS;
import static org.proxsplit.operators.Plain.WIDE;
import static org.proxsplit.operators.Plain.dot;
import static org.proxsplit.operators.Plain.each;
import static org.proxsplit.operators.Plain.eigenvalue;
import static org.proxsplit.operators.Plain.huber;
import static org.proxsplit.operators.Plain.l1;
import static org.proxsplit.operators.Plain.l2;
import static org.proxsplit.operators.Plain.linf;
import static org.proxsplit.operators.Plain.misfit;
import static org.proxsplit.operators.Plain.most;
import static org.proxsplit.operators.Plain.negative;
import static org.proxsplit.operators.Plain.over;
import static org.proxsplit.operators.Plain.ranked;
import static org.proxsplit.operators.Plain.singularValues;
import static org.proxsplit.operators.Plain.sum;
import static org.proxsplit.operators.Plain.variation;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.operator.Shape;
import org.proxsplit.testkit.Formula;

/** Every registered function beside its definition. A concave name is defined by its negative. */
final class Definitions {
    record Definition(String name, Formula formula, Shape shape, List<Object> parameters) {
        Proximable function() {
            return Library.function(name, shape, parameters.toArray());
        }
    }

    private static final Shape SQUARE = new Shape(2, 2);
    private static final Shape TRIPLE = Shape.vector(3);
    private static final double[] POSITIVE = {0.5, 2, 1.2, 3};
    private static final double[] GROUPS = {7, 2, 7, 7};
    private static final double[][] SINGULAR = {{2, 1, 0, 0}, {1, 1, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 3}};

    private Definitions() {}

    static List<Definition> all() {
        return Stream.of(norms(), losses(), orders(), quadratics(), sets(), cones(), matrices())
                .flatMap(List::stream)
                .toList();
    }

    private static Definition of(String name, Formula formula, Shape shape, Object... parameters) {
        return new Definition(name, formula, shape, List.of(parameters));
    }

    private static Definition finite(String name, ToDoubleFunction<double[]> value, Object... parameters) {
        return of(name, Formula.of(value), VECTOR, parameters);
    }

    private static Definition scalar(String name, DoubleUnaryOperator term, Object... parameters) {
        return finite(name, x -> sum(x, term), parameters);
    }

    private static Definition positive(String name, ToDoubleFunction<double[]> value, Object... parameters) {
        return of(name, Formula.of(value).where(Plain::negative), VECTOR, parameters);
    }

    private static Definition set(String name, ToDoubleFunction<double[]> excess, Object... parameters) {
        return of(name, Formula.set(excess), VECTOR, parameters);
    }

    private static Definition flat(String name, ToDoubleFunction<double[]> residual, Object... parameters) {
        return of(name, Formula.of(x -> 0).on(residual), VECTOR, parameters);
    }

    private static double groups(double[] x) {
        return l2(x[0], x[2], x[3]) + Math.abs(x[1]);
    }

    private static double xLog(double x, double y) {
        return x == 0 ? 0 : x * Math.log(y);
    }

    private static List<Definition> norms() {
        return List.of(
                finite("l1", Plain::l1),
                finite("l1", x -> dot(WEIGHTS, each(x, Math::abs)), WEIGHTS),
                finite("l2", Plain::l2),
                finite("linf", Plain::linf),
                finite("l1_squared", x -> l1(x) * l1(x)),
                finite("l2_cubed", x -> Math.pow(l2(x), 3)),
                finite("sum_squares", x -> dot(x, x)),
                scalar("sum_powers", x -> Math.pow(Math.abs(x), 1.5), 1.5),
                scalar("sum_powers", x -> Math.pow(x, 4), 4.0),
                finite("elastic_net", x -> 0.6 * l1(x) + 1.4 * dot(x, x) / 2, 0.6, 1.4),
                finite("group_l2", Definitions::groups, GROUPS),
                finite("group_l2", x -> l2(x[0], x[1]) + l2(x[2], x[3]), 2.0),
                finite("sparse_group", x -> 0.3 * l1(x) + 0.8 * groups(x), GROUPS, 0.3, 0.8),
                of("l21", Formula.of(x -> l2(x[0], x[1]) + l2(x[2], x[3])), SQUARE),
                finite("total_variation", Plain::variation),
                finite("fused", x -> 0.3 * l1(x) + 0.7 * variation(x), 0.3, 0.7));
    }

    private static List<Definition> losses() {
        double[] counts = {3, 0, 1, 7};
        return List.of(
                finite("dot", x -> dot(SIGNED, x), SIGNED),
                scalar("huber", x -> huber(x, 0.8), 0.8),
                finite("huber_l2", x -> huber(l2(x), 1.5), 1.5),
                scalar("pseudo_huber", x -> Math.sqrt(1 + x * x) - 1),
                scalar("reverse_huber", x -> Math.abs(x) <= 0.7 ? Math.abs(x) : (x * x + 0.49) / 1.4, 0.7),
                scalar("hinge", x -> Math.max(0, x)),
                scalar("squared_hinge", x -> x > 0 ? x * x : 0),
                scalar("smoothed_hinge", x -> huber(Math.max(0, x), 0.6), 0.6),
                scalar("logistic", x -> Math.log(1 + Math.exp(x))),
                scalar("quantile", x -> Math.max(0.3 * x, -0.7 * x), 0.3),
                scalar("epsilon_insensitive", x -> Math.max(0, Math.abs(x) - 0.4), 0.4),
                scalar(
                        "piecewise_linear",
                        x -> Math.max(Math.max(2 * x - 2, -x), Math.max(0.5 * x + 0.3, -7)),
                        new double[] {2, -1, 0.5, 0},
                        new double[] {-2, 0, 0.3, -7}),
                scalar("sum_exp", Math::exp),
                finite("log_sum_exp", x -> Math.log(sum(x, Math::exp))),
                positive("poisson", x -> over(N, j -> x[j] - xLog(counts[j], x[j])), counts),
                positive("entropy", x -> sum(x, v -> xLog(v, v))),
                positive("neg_entropy", x -> sum(x, v -> xLog(v, v))),
                positive(
                        "kl_divergence",
                        x -> over(N, j -> xLog(x[j], x[j] / POSITIVE[j]) - x[j] + POSITIVE[j]),
                        POSITIVE),
                positive("log_barrier", x -> -sum(x, Math::log)),
                positive("sum_log", x -> -sum(x, Math::log)),
                positive("sum_sqrt", x -> -sum(x, Math::sqrt)),
                positive("sum_inverse", x -> sum(x, v -> 1 / v)));
    }

    private static List<Definition> orders() {
        return List.of(
                finite("max", x -> ranked(x, 1)),
                finite("min", Plain::negative),
                finite("sum_largest", x -> ranked(x, 1, 1, 0.5), 2.5),
                finite("sum_smallest", x -> ranked(each(x, v -> -v), 1, 1), 2.0),
                finite("sum_largest_abs", x -> ranked(each(x, Math::abs), 1, 1), 2),
                finite("sorted_l1", x -> ranked(each(x, Math::abs), 1.7, 0.9, 0.4), WEIGHTS),
                finite("cvar", x -> ranked(x, 0.25 / 0.4, 0.15 / 0.4), 0.6),
                finite(
                        "cvar",
                        x -> -most(N, k -> -x[k] - over(N, j -> POSITIVE[j] / 6.7 * Math.max(0, x[j] - x[k])) / 0.5),
                        0.5,
                        POSITIVE));
    }

    private static List<Definition> quadratics() {
        ToDoubleFunction<double[]> form = x -> over(N, i -> x[i] * dot(SINGULAR[i], x));
        return List.of(
                finite("quad_form", form, (Object) SINGULAR),
                finite("quadratic", x -> form.applyAsDouble(x) / 2 - dot(SIGNED, x), SINGULAR, SIGNED),
                finite("squared_distance", x -> over(N, j -> Math.pow(x[j] - SIGNED[j], 2)) / 2, SIGNED),
                finite("least_squares", x -> Math.pow(l2(misfit(x)), 2) / 2, WIDE, TARGET));
    }

    private static List<Definition> sets() {
        double[][] square = {{1, -2}, {0.5, 3}};
        return List.of(
                flat("point", x -> Math.sqrt(over(N, j -> Math.pow(x[j] - SIGNED[j], 2))), SIGNED),
                flat("hyperplane", x -> Math.abs(dot(SIGNED, x) - 0.5), SIGNED, 0.5),
                flat("affine_set", x -> l2(misfit(x)), WIDE, TARGET),
                flat("graph", x -> l2(x[0] - 2 * x[1] - x[2], 0.5 * x[0] + 3 * x[1] - x[3]), (Object) square),
                set("nonnegative", Plain::negative),
                set("nonpositive", x -> ranked(x, 1)),
                set("box", x -> most(N, j -> Math.max(-0.3 - x[j], x[j] - POSITIVE[j])), -0.3, POSITIVE),
                set("l1_ball", x -> l1(x) - 1.5, 1.5),
                set("l2_ball", x -> l2(x) - 1.5, 1.5),
                set("linf_ball", x -> linf(x) - 0.7, 0.7),
                set("half_space", x -> dot(SIGNED, x) + 0.5, SIGNED, -0.5),
                set("slab", x -> Math.abs(dot(SIGNED, x) - 1) - 0.5, SIGNED, 0.5, 1.5),
                set("polyhedron", x -> ranked(misfit(x), 1), WIDE, TARGET),
                set("monotone", x -> most(N - 1, j -> x[j] - x[j + 1])),
                of("simplex", Formula.set(Plain::negative).on(x -> Math.abs(sum(x, v -> v) - 1)), VECTOR),
                of(
                        "capped_simplex",
                        Formula.set(x -> Math.max(negative(x), ranked(x, 1) - 0.8))
                                .on(x -> Math.abs(sum(x, v -> v) - 2)),
                        VECTOR,
                        2.0,
                        0.8));
    }

    private static List<Definition> cones() {
        // Where a logarithm or a root is undefined, the excess leads back to where it is defined.
        ToDoubleFunction<double[]> exponential = x -> Math.max(
                Math.max(-x[1], -x[2]),
                x[1] > 0 && x[2] > 0
                        ? Math.min(x[0] - x[1] * Math.log(x[2] / x[1]), x[1] * Math.exp(x[0] / x[1]) - x[2])
                        : Math.min(x[0], Math.abs(x[1])));
        ToDoubleFunction<double[]> power = x -> x[0] < 0 || x[1] < 0
                ? Math.max(-x[0], -x[1])
                : Math.abs(x[2]) - Math.pow(x[0], 0.3) * Math.pow(x[1], 0.7);
        return List.of(
                set("second_order_cone", x -> l2(x[1], x[2], x[3]) - x[0]),
                of(
                        "second_order_cone",
                        Formula.set(x -> Math.max(Math.abs(x[1]) - x[0], Math.abs(x[3]) - x[2])),
                        SQUARE),
                set("rotated_cone", x -> l2(x[0] - x[1], Math.sqrt(2) * x[2], Math.sqrt(2) * x[3]) - x[0] - x[1]),
                of("exponential_cone", Formula.set(exponential), TRIPLE),
                of("power_cone", Formula.set(power), TRIPLE, 0.3));
    }

    private static List<Definition> matrices() {
        ToDoubleFunction<double[]> skew = x -> Math.abs(x[1] - x[2]);
        Formula barrier = Formula.of(x -> -Math.log(eigenvalue(x, 1) * eigenvalue(x, -1)))
                .where(x -> -eigenvalue(x, -1))
                .on(skew);
        return List.of(
                of("nuclear", Formula.of(x -> l1(singularValues(x))), SQUARE),
                of("spectral", Formula.of(x -> singularValues(x)[0]), SQUARE),
                of("nuclear_ball", Formula.set(x -> l1(singularValues(x)) - 1.5), SQUARE, 1.5),
                of("spectral_ball", Formula.set(x -> singularValues(x)[0] - 0.8), SQUARE, 0.8),
                of("psd_cone", Formula.set(x -> -eigenvalue(x, -1)).on(skew), SQUARE),
                of("lambda_max", Formula.of(x -> eigenvalue(x, 1)).on(skew), SQUARE),
                of("log_det", barrier, SQUARE),
                of("neg_log_det", barrier, SQUARE));
    }
}
