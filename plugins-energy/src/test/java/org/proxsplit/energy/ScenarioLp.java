package org.proxsplit.energy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.api.cone.Cone;
import org.proxsplit.api.problem.ConicForm;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.Monitor;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.solve.Solver;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.api.solve.Status;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.SparseMatrices;

/** A linear programme on the tree of {@link ComponentsTest}, written from the manual's equations. It shares only the solver with the product. */
final class ScenarioLp {
    static final int[] PARENTS = {-1, 0, 0, 1, 1, 2, 2};
    static final double[] PROBABILITIES = {1, 0.3, 0.7, 0.15, 0.15, 0.14, 0.56};
    static final double NONE = Double.POSITIVE_INFINITY;

    private final List<double[]> bounds = new ArrayList<>();
    private final List<Map<Integer, Double>> rows = new ArrayList<>();
    private final List<double[]> sides = new ArrayList<>();

    /** The discounted costs of each node, and last those of building. */
    private final List<Map<Integer, Double>> costs =
            Stream.<Map<Integer, Double>>generate(HashMap::new).limit(8).toList();

    static IntStream path(int node) {
        return IntStream.iterate(node, at -> at >= 0, at -> PARENTS[at]);
    }

    int variable(double lower, double upper) {
        bounds.add(new double[] {lower, upper});
        return bounds.size() - 1;
    }

    int[] variables(double lower, IntToDoubleFunction upper) {
        return IntStream.range(0, 7)
                .map(node -> variable(lower, upper.applyAsDouble(node)))
                .toArray();
    }

    /** The node −1 is the time of building. Costs fall by a fifth in each step. */
    void cost(int node, int variable, double cost) {
        costs.get(Math.floorMod(node, 8))
                .merge(
                        variable,
                        cost * Math.pow(0.8, (double) Math.max(0, path(node).count() - 1)),
                        Double::sum);
    }

    Map<Integer, Double> row(double lower, double upper) {
        rows.add(new HashMap<>());
        sides.add(new double[] {lower, upper});
        return rows.get(rows.size() - 1);
    }

    /** Returns the least mix of the mean cost of the paths, and the mean of their dearest 40%. */
    double optimum(double riskWeight, Solver solver) {
        Map<Integer, Double> objective = new HashMap<>();
        int threshold = variable(-NONE, NONE);
        objective.put(threshold, riskWeight);
        for (int leaf = 3; leaf < 7; leaf++) {
            Map<Integer, Double> total = new HashMap<>(costs.get(7));
            path(leaf).forEach(node -> total.putAll(costs.get(node)));
            double probability = PROBABILITIES[leaf];
            total.forEach((j, cost) -> objective.merge(j, (1 - riskWeight) * probability * cost, Double::sum));
            int excess = variable(0, NONE);
            objective.put(excess, riskWeight * probability / 0.4);
            total.putAll(Map.of(threshold, -1.0, excess, -1.0));
            row(-NONE, 0).putAll(total);
        }
        int n = bounds.size();
        bounds.addAll(sides);
        int size = bounds.size();
        ConicForm form = new ConicForm(
                new DMatrixSparseCSC(size, size),
                Vectors.tabulate(size, j -> objective.getOrDefault(j, 0.0)),
                0,
                Vectors.tabulate(size, j -> bounds.get(j)[0]),
                Vectors.tabulate(size, j -> bounds.get(j)[1]),
                SparseMatrices.build(
                        rows.size(),
                        size,
                        sink -> IntStream.range(0, rows.size()).forEach(i -> {
                            rows.get(i).forEach((j, value) -> sink.add(i, j, value));
                            sink.add(i, n + i, -1);
                        })),
                new double[rows.size()],
                List.of(Cone.of(Cone.Kind.ZERO, rows.size())));
        Solution solution = solver.start(
                        SolverSettings.DEFAULTS.with(SolverSettings.ALGORITHM, "interior_point"), Monitor.NONE)
                .solve("", Problem.of(form));
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        return solution.certificate().objective();
    }
}
