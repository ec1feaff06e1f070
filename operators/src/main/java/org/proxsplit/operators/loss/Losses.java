package org.proxsplit.operators.loss;

import static org.proxsplit.operators.naming.NamedFunction.concave;
import static org.proxsplit.operators.naming.NamedFunction.convex;

import java.util.Arrays;
import java.util.List;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.plugin.FunctionType;
import org.proxsplit.api.plugin.Internal;
import org.proxsplit.operators.calculus.Calculus;
import org.proxsplit.operators.calculus.Weighted;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.naming.Given;
import org.proxsplit.operators.scalar.ClippedSquare;
import org.proxsplit.operators.scalar.Elementwise;
import org.proxsplit.operators.scalar.PiecewiseLinear;
import org.proxsplit.operators.scalar.Power;
import org.proxsplit.operators.scalar.Radial;
import org.proxsplit.operators.scalar.ScalarFunction;

/** The losses under their names. */
@Internal
public final class Losses {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static final Parameter<Double> WIDTH = Parameter.number(
                    "m", Range.above(0), "Where the square and the line meet.")
            .withDefault(1.0);
    private static final Parameter<Double> LEVEL = Parameter.number(
                    "level", Range.atLeast(0).atMost(1), "The quantile.")
            .required();
    private static final Parameter<Double> EPSILON = Parameter.number(
                    "epsilon", Range.atLeast(0), "The error that costs nothing.")
            .required();
    private static final Parameter<Double> POWER =
            Parameter.number("p", Range.above(1).atMost(100), "The power.").required();
    private static final Parameter<DataSource> COUNTS =
            Parameter.values("counts", "The observed counts, each >= 0.").required();
    private static final Parameter<DataSource> REFERENCE =
            Parameter.values("reference", "The values r, each > 0.").required();
    private static final Parameter<DataSource> SLOPES =
            Parameter.values("slopes", "The slope of each line.").required();
    private static final Parameter<DataSource> INTERCEPTS =
            Parameter.values("intercepts", "The intercept of each line.").required();
    private static final Parameter<Double> COUNT = Parameter.number(
                    "k", Range.above(0), "How many entries count. It need not be whole.")
            .required();
    private static final Parameter<Double> CONFIDENCE = Parameter.number(
                    "level", Range.atLeast(0).below(1), "The share of outcomes below the tail, such as 0.95.")
            .required();
    private static final Parameter<DataSource> PROBABILITIES = Parameter.values(
            "probabilities", "The weight of each outcome. They are scaled to sum to 1, and are equal if not given.");

    private Losses() {}

    /** Returns one of each. */
    public static List<FunctionType> types() {
        return List.of(
                convex(
                        "huber",
                        "The Huber loss.",
                        "sum of x^2 / 2 for |x| <= m, and m |x| - m^2 / 2 beyond",
                        given -> each(given, huber(given)),
                        WIDTH),
                convex(
                        "huber_l2",
                        "The Huber loss of the Euclidean norm.",
                        "huber(||x||, m)",
                        given -> Radial.of(given.name(), huber(given), new int[given.size()]),
                        WIDTH),
                convex(
                        "pseudo_huber",
                        "A smooth relative of the Huber loss.",
                        "sum sqrt(1 + x^2) - 1",
                        given -> each(given, new Curves.PseudoHuber())),
                convex(
                        "reverse_huber",
                        "Linear near zero and quadratic beyond.",
                        "sum of |x| for |x| <= m, and (x^2 + m^2) / (2 m) beyond",
                        given -> each(given, new ReverseHuber(given.get(WIDTH))),
                        WIDTH),
                convex(
                        "hinge",
                        "The positive part.",
                        "sum max(0, x)",
                        given -> each(given, PiecewiseLinear.kink(0, 1))),
                convex(
                        "squared_hinge",
                        "The squared positive part.",
                        "sum max(0, x)^2",
                        given -> Weighted.of(2, each(given, new ClippedSquare(0, INFINITY)))),
                convex(
                        "smoothed_hinge",
                        "The Huber loss of the positive part.",
                        "huber(max(0, x), m)",
                        given -> each(given, new ClippedSquare(0, given.get(WIDTH))),
                        WIDTH),
                convex(
                        "logistic",
                        "The logistic loss.",
                        "sum log(1 + exp(x))",
                        given -> each(given, new Curves.Logistic())),
                convex(
                        "quantile",
                        "The loss of quantile regression, for x = observed - fitted.",
                        "sum max(level x, (level - 1) x)",
                        given -> each(given, PiecewiseLinear.kink(given.get(LEVEL) - 1, given.get(LEVEL))),
                        LEVEL),
                convex(
                        "epsilon_insensitive",
                        "The loss of support vector regression.",
                        "sum max(0, |x| - epsilon)",
                        given -> each(given, new PiecewiseLinear(new double[] {-1, 0, 1}, new double[] {
                            -given.get(EPSILON), 0, -given.get(EPSILON)
                        })),
                        EPSILON),
                convex(
                        "piecewise_linear",
                        "The greatest of some lines, at each entry.",
                        "sum over j of max over k of slopes[k] x[j] + intercepts[k]",
                        given -> each(
                                given,
                                new PiecewiseLinear(
                                        given.vector(SLOPES), given.vector(INTERCEPTS, given.vector(SLOPES).length))),
                        SLOPES,
                        INTERCEPTS),
                convex(
                        "sum_powers",
                        "The p-norm to the power p.",
                        "sum |x|^p",
                        given -> each(given, new Power(given.get(POWER))),
                        POWER),
                convex(
                        "sum_exp",
                        "The sum of exponentials.",
                        "sum exp(x)",
                        given -> each(given, new Curves.Exponential())),
                convex(
                        "sum_inverse",
                        "The sum of reciprocals.",
                        "sum 1 / x, for x > 0",
                        given -> each(given, new Curves.LowPower(-1))),
                convex(
                        "poisson",
                        "The negative log-likelihood of counts with the means x.",
                        "sum x - counts log(x), for x >= 0",
                        Losses::poisson,
                        COUNTS),
                convex("neg_entropy", "The negative entropy.", "sum x log(x), for x >= 0", Losses::negativeEntropy),
                convex(
                        "kl_divergence",
                        "The Kullback-Leibler divergence from fixed values.",
                        "sum x log(x / r) - x + r, for x >= 0",
                        Losses::divergence,
                        REFERENCE),
                convex(
                        "log_barrier",
                        "The logarithmic barrier.",
                        "-sum log(x), for x > 0",
                        given -> logBarrier(given.name(), given.size())),
                convex("log_sum_exp", "The soft maximum.", "log(sum exp(x))", given -> new LogSumExp(given.size())),
                convex("max", "The largest entry.", "max x[j]", given -> largest(given.name(), given.size())),
                convex(
                        "sum_largest",
                        "The sum of the largest entries.",
                        "the sum of the k largest x[j]",
                        Losses::sumOfLargest,
                        COUNT),
                convex(
                        "cvar",
                        "The conditional value at risk: the mean of the worst outcomes.",
                        "min over t of t + sum probabilities max(0, x - t) / (1 - level)",
                        Losses::valueAtRisk,
                        CONFIDENCE,
                        PROBABILITIES),
                concave("entropy", "The entropy.", "-sum x log(x), for x >= 0", Losses::negativeEntropy),
                concave(
                        "sum_log",
                        "The sum of logarithms.",
                        "sum log(x), for x > 0",
                        given -> logBarrier(given.name(), given.size())),
                concave(
                        "sum_sqrt",
                        "The sum of square roots.",
                        "sum sqrt(x), for x >= 0",
                        given -> each(given, new Curves.LowPower(0.5))),
                concave(
                        "min",
                        "The smallest entry.",
                        "min x[j]",
                        given -> mirrored(largest(given.name(), given.size()))),
                concave(
                        "sum_smallest",
                        "The sum of the smallest entries.",
                        "the sum of the k smallest x[j]",
                        given -> mirrored(sumOfLargest(given)),
                        COUNT));
    }

    /** Returns −Σ log xⱼ. */
    public static Proximable logBarrier(String name, int dimension) {
        return Elementwise.of(name, dimension, new Curves.Barrier(0, 1));
    }

    /** Returns max xⱼ. */
    public static Proximable largest(String name, int dimension) {
        return new UpperTail(name, Vectors.filled(dimension, 1), 1);
    }

    private static Proximable each(Given given, ScalarFunction term) {
        return Elementwise.of(given.name(), given.size(), term);
    }

    private static Proximable mirrored(Proximable f) {
        return Calculus.composed(f, Vectors.filled(f.dimension(), -1), new double[f.dimension()]);
    }

    private static ScalarFunction huber(Given given) {
        return new ClippedSquare(-given.get(WIDTH), given.get(WIDTH));
    }

    private static Proximable negativeEntropy(Given given) {
        return each(given, new Curves.Divergence(1, 0));
    }

    private static Proximable poisson(Given given) {
        double[] counts = given.weights(COUNTS, 0);
        return Elementwise.of(given.name(), given.size(), j -> new Curves.Barrier(1, counts[j]));
    }

    private static Proximable divergence(Given given) {
        double[] reference = given.perEntry(REFERENCE);
        if (Arrays.stream(reference).anyMatch(value -> value <= 0)) {
            throw given.refusal(REFERENCE, "must be above 0; leave out the entries where it is not");
        }
        return Elementwise.of(given.name(), given.size(), j -> new Curves.Divergence(reference[j], 1));
    }

    private static Proximable sumOfLargest(Given given) {
        given.require(given.get(COUNT) <= given.size(), "at least k entries");
        return new UpperTail(given.name(), Vectors.filled(given.size(), 1), given.get(COUNT));
    }

    private static Proximable valueAtRisk(Given given) {
        double[] weights = given.weights(PROBABILITIES, 1);
        double tail = Arrays.stream(weights).sum() * (1 - given.get(CONFIDENCE));
        if (tail == 0) {
            throw given.refusal(PROBABILITIES, "are all zero; give at least one a weight");
        }
        return new UpperTail(given.name(), Vectors.tabulate(weights.length, j -> weights[j] / tail), 1);
    }
}
