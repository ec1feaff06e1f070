package org.proxsplit.operators.norm;

import static org.proxsplit.operators.naming.NamedFunction.convex;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.plugin.FunctionType;
import org.proxsplit.api.plugin.Internal;
import org.proxsplit.operators.function.ElasticNet;
import org.proxsplit.operators.function.FusedPenalty;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.naming.Given;
import org.proxsplit.operators.scalar.PiecewiseLinear;
import org.proxsplit.operators.scalar.Power;
import org.proxsplit.operators.scalar.Radial;

/** The norms under their names. On a matrix they take its entries as one vector, unless they say otherwise. */
@Internal
public final class Norms {
    private static final Parameter<DataSource> FACTORS =
            Parameter.values("weights", "A factor >= 0 on each entry. By default 1.");
    private static final Parameter<DataSource> RANKED = Parameter.values(
                    "weights", "One for each entry, in any order, each >= 0.")
            .required();
    private static final Parameter<DataSource> GROUPS = Parameter.values(
                    "groups", "A whole-number label for each entry, or one number for consecutive groups of that size.")
            .required();
    private static final Parameter<Long> COUNT =
            Parameter.integer("k", Range.atLeast(1), "How many entries count.").required();
    private static final Parameter<Double> L1 = weight("l1", "The weight of ||x||_1.");
    private static final Parameter<Double> L2 = weight("l2", "The weight of ||x||^2 / 2.");
    private static final Parameter<Double> FUSION = weight("fusion", "The weight of the total variation.");
    private static final Parameter<Double> GROUP = Parameter.number(
                    "group", Range.above(0), "The weight of the groups' norms.")
            .withDefault(1.0);

    private Norms() {}

    /** Returns one of each. */
    public static List<FunctionType> types() {
        return List.of(
                convex(
                        "l1",
                        "The l1 norm, with weights if given.",
                        "sum weights |x|",
                        given -> ElasticNet.l1(given.weights(FACTORS, 1)),
                        FACTORS),
                convex("l2", "The Euclidean norm.", "sqrt(sum x^2)", given -> lengths(given, 1, new int[given.size()])),
                convex("linf", "The largest magnitude.", "max |x[j]|", given -> largestMagnitude(given.size())),
                convex(
                        "l2_cubed",
                        "The cube of the Euclidean norm.",
                        "||x||^3",
                        given -> Radial.of(given.name(), new Power(3), new int[given.size()])),
                convex("l1_squared", "The square of the l1 norm.", "(sum |x|)^2", given -> new SquaredL1(given.size())),
                convex(
                        "group_l2",
                        "The group lasso penalty.",
                        "the sum over the groups of ||x[group]||",
                        given -> lengths(given, 1, groups(given)),
                        GROUPS),
                convex(
                        "l21",
                        "The sum of the norms of the rows. Of gradient(X), it is the isotropic total variation.",
                        "sum over i of ||X[i, :]||",
                        given -> new RowNorms(
                                given.name(), given.size(), given.shape().columns(), 1)),
                convex(
                        "sparse_group",
                        "The sparse group lasso penalty.",
                        "l1 ||x||_1 + group group_l2(x, groups)",
                        given -> new SparseGroup(given.get(L1), lengths(given, given.get(GROUP), groups(given))),
                        GROUPS,
                        L1,
                        GROUP),
                convex(
                        "elastic_net",
                        "The l1 norm with a ridge term.",
                        "l1 ||x||_1 + l2 ||x||^2 / 2",
                        given -> new ElasticNet(
                                Vectors.filled(given.size(), given.get(L1)),
                                Vectors.filled(given.size(), given.get(L2))),
                        L1,
                        L2),
                convex(
                        "sorted_l1",
                        "The sorted l1 norm, or SLOPE penalty.",
                        "the largest weight times the largest |x[j]|, plus the second times the second, ...",
                        given -> new SortedL1(given.name(), given.weights(RANKED, 1)),
                        RANKED),
                convex(
                        "sum_largest_abs",
                        "The sum of the largest magnitudes.",
                        "the sum of the k largest |x[j]|",
                        given -> new SortedL1(
                                given.name(), Vectors.tabulate(given.size(), j -> j < given.get(COUNT) ? 1 : 0)),
                        COUNT),
                convex(
                        "total_variation",
                        "The total variation of a sequence.",
                        "sum |x[j+1] - x[j]|",
                        given -> FusedPenalty.totalVariation(links(given, 1))),
                convex(
                        "fused",
                        "The fused lasso penalty.",
                        "l1 ||x||_1 + fusion sum |x[j+1] - x[j]|",
                        given -> new FusedPenalty(
                                Vectors.filled(given.size(), given.get(L1)),
                                new double[given.size()],
                                links(given, given.get(FUSION))),
                        L1,
                        FUSION));
    }

    /** Returns ‖x‖∞. */
    public static Proximable largestMagnitude(int dimension) {
        return new LargestMagnitude(dimension);
    }

    private static Parameter<Double> weight(String name, String meaning) {
        return Parameter.number(name, Range.atLeast(0), meaning).withDefault(1.0);
    }

    private static Radial lengths(Given given, double weight, int[] groups) {
        return Radial.of(given.name(), PiecewiseLinear.kink(-weight, weight), groups);
    }

    private static double[] links(Given given, double weight) {
        given.require(given.shape().isFlat(), "a vector (for an image, write l21(gradient(X)))");
        return Vectors.filled(given.size() - 1, weight);
    }

    private static int[] groups(Given given) {
        double[] labels = given.perEntry(GROUPS);
        boolean isSize = given.matrix(GROUPS).rows() * given.matrix(GROUPS).columns() == 1;
        if (Arrays.stream(labels).anyMatch(label -> label != (int) label) || (isSize && labels[0] < 1)) {
            throw given.refusal(GROUPS, "must be whole numbers, and a size at least 1");
        }
        return IntStream.range(0, labels.length)
                .map(j -> isSize ? j / (int) labels[0] : (int) labels[j])
                .toArray();
    }
}
