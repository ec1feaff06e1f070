package org.proxsplit.energy.staged;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.power.Stages;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.SparseMatrices;

/** Says which rows of an infeasible model conflict, and where. */
final class Conflicts {
    private static final int MOST_NAMED = 6;
    private static final int MOST_PLACES = 3;

    /** A row is out of reach only by more than this share of its terms, which is far beyond rounding. */
    private static final double MARGIN = 1e-9;

    /** A smaller share of the largest weight in a proof is what an interior point leaves of 0. */
    private static final double NEGLIGIBLE = 1e-5;

    private Conflicts() {}

    /** Finds rows that cannot hold whatever their variables are, within their bounds. */
    static Optional<String> ofSingleRows(StagedModel model) {
        Intervals rows = model.rows;
        double[] least = new double[rows.size()];
        double[] most = new double[least.length];
        double[] leastTerms = new double[least.length];
        double[] mostTerms = new double[least.length];
        SparseMatrices.forEach(model.matrix, 0, 0, (i, j, a) -> {
            double low = a * (a > 0 ? model.variables.lower : model.variables.upper)[j];
            double high = a * (a > 0 ? model.variables.upper : model.variables.lower)[j];
            least[i] += low;
            most[i] += high;
            leastTerms[i] += Math.abs(low);
            mostTerms[i] += Math.abs(high);
        });
        double[] misses = Vectors.tabulate(least.length, i -> {
            double lack = rows.lower[i] - Math.min(most[i], rows.upper[i]);
            double excess = least[i] - rows.upper[i];
            if (lack > MARGIN * (mostTerms[i] + Math.abs(rows.lower[i])) || rows.lower[i] > rows.upper[i]) {
                return lack;
            }
            return excess > MARGIN * (leastTerms[i] + Math.abs(rows.upper[i])) ? -excess : 0;
        });
        int[] failing =
                IntStream.range(0, misses.length).filter(i -> misses[i] != 0).toArray();
        return Arrays.stream(failing)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(misses[i])))
                .map(worst -> "%s%s %s %s, whatever is done"
                                .formatted(
                                        rows.labels.get(worst),
                                        places(model, List.of(worst)),
                                        misses[worst] > 0 ? "falls short by" : "is exceeded by",
                                        Wording.number(Math.abs(misses[worst])))
                        + (failing.length > 1
                                ? "; all that cannot hold: "
                                        + list(
                                                model,
                                                Arrays.stream(failing).boxed().toList(),
                                                misses)
                                : ""));
    }

    /** Takes the weight of each row in a proof. */
    static String ofProof(StagedModel model, double[] weights) {
        double largest = Vectors.maxAbs(weights);
        return "these cannot all hold within the units' bounds: "
                + list(
                        model,
                        IntStream.range(0, weights.length)
                                .filter(i -> Math.abs(weights[i]) > NEGLIGIBLE * largest)
                                .boxed()
                                .toList(),
                        weights);
    }

    /** Keeps the weights of those rows that are tied to a violated one. The others are tight, but have no part in the conflict. */
    static double[] around(StagedModel model, double[] weights, IntStream violated) {
        DMatrixSparseCSC byColumn = model.matrix;
        DMatrixSparseCSC byRow = SparseMatrices.transpose(byColumn);
        double least = NEGLIGIBLE * Vectors.maxAbs(weights);
        double[] kept = new double[weights.length];
        BitSet passed = new BitSet();
        Deque<Integer> open = violated.boxed().collect(Collectors.toCollection(ArrayDeque::new));
        while (!open.isEmpty()) {
            int i = open.remove();
            if (kept[i] == 0 && Math.abs(weights[i]) > least) {
                kept[i] = weights[i];
                Arrays.stream(byRow.nz_rows, byRow.col_idx[i], byRow.col_idx[i + 1])
                        .filter(j -> !passed.get(j))
                        .forEach(j -> {
                            passed.set(j);
                            Arrays.stream(byColumn.nz_rows, byColumn.col_idx[j], byColumn.col_idx[j + 1])
                                    .forEach(open::add);
                        });
            }
        }
        return Vectors.maxAbs(kept) > 0 ? kept : weights;
    }

    /** Rows over the horizon come first, since they are few and a planner chose them. */
    private static String list(StagedModel model, List<Integer> rows, double[] weights) {
        List<List<Integer>> groups = rows.stream()
                .collect(Collectors.groupingBy(model.rows.labels::get, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.<List<Integer>, Boolean>comparing(group -> model.limitRows.values().stream()
                                .noneMatch(own -> Arrays.stream(own).anyMatch(group::contains)))
                        .thenComparingDouble(group -> -group.stream()
                                .mapToDouble(i -> Math.abs(weights[i]))
                                .sum()))
                .toList();
        return groups.stream()
                        .limit(MOST_NAMED)
                        .map(group -> model.rows.labels.get(group.get(0)) + places(model, group))
                        .collect(Collectors.joining("; "))
                + (groups.size() > MOST_NAMED ? "; and " + (groups.size() - MOST_NAMED) + " more" : "");
    }

    private static String places(StagedModel model, List<Integer> rows) {
        int[] nodes = rows.stream()
                .mapToInt(i -> model.rows.nodes[i])
                .filter(node -> node != Stages.ROOT)
                .distinct()
                .toArray();
        return nodes.length == 0
                ? ""
                : " at "
                        + Arrays.stream(nodes)
                                .limit(MOST_PLACES)
                                .mapToObj(model.timeline::place)
                                .collect(Collectors.joining(", "))
                        + (nodes.length > MOST_PLACES ? " and " + (nodes.length - MOST_PLACES) + " more" : "");
    }

    /** Names the quantities that grow most along a direction of descent. */
    static String ofRay(StagedModel model, double[] ray) {
        double largest = Vectors.maxAbs(ray);
        return IntStream.range(0, ray.length)
                .filter(j -> Math.abs(ray[j]) > 1e-3 * largest)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> model.costs[j] * ray[j]))
                .map(j -> model.variables.labels.get(j).toString())
                .distinct()
                .limit(MOST_NAMED)
                .collect(Collectors.joining(
                        ", ", "the cost falls without limit as these grow: ", "; give one of them a bound"));
    }
}
