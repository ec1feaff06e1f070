package org.proxsplit.energy.staged;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.power.StagedProgram;
import org.proxsplit.api.power.Stages;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.api.study.LinearProgram;
import org.proxsplit.energy.model.RiskMeasure;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.SparseMatrices;

/** An assembly that is complete: its loops, its limits and its objective have become rows and costs. */
public final class StagedModel {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final Owner RISK = new Owner("measure of risk", "cvar", "");

    final Assembly assembly;
    final Timeline timeline;
    final Optional<RiskMeasure> risk;
    final Intervals variables;
    final Intervals rows;
    final DMatrixSparseCSC matrix;

    /** The discounted cost of each variable at its own node, and of its square. */
    final double[] linear;

    final double[] quadratic;

    /** The same in the objective. */
    final double[] costs;

    final double[] squares;
    final double constant;
    final Map<Assembly.Limit, int[]> limitRows = new LinkedHashMap<>();

    /** Under risk, the row that adds each node's cost to those before it. */
    int[] costRows = {};

    /** @throws InvalidInputException if the units do not go together */
    public StagedModel(Assembly assembly, Optional<RiskMeasure> risk) {
        this.assembly = assembly;
        this.risk = risk;
        timeline = assembly.timeline;
        variables = assembly.variables;
        rows = assembly.rows;
        VoltageLaw.addTo(assembly);
        assembly.limits.forEach(limit -> limitRows.put(limit, write(limit)));
        Terms tail = risk.map(this::tail).orElseGet(Terms::new);
        linear = new double[variables.size()];
        quadratic = new double[linear.length];
        assembly.costs.forEach((degree, j, cost) -> (degree == 0 ? linear : quadratic)[j] += discount(j) * cost);
        costs = Vectors.tabulate(linear.length, j -> meanShare(variables.nodes[j]) * linear[j]);
        squares = Vectors.tabulate(linear.length, j -> meanShare(variables.nodes[j]) * quadratic[j]);
        tail.forEach((any, j, cost) -> costs[j] += cost);
        constant = assembly.fixedCosts.values().stream()
                .mapToDouble(Double::doubleValue)
                .sum();
        matrix = SparseMatrices.build(rows.size(), variables.size(), assembly.entries::forEach);
    }

    private double discount(int variable) {
        return variables.nodes[variable] == Stages.ROOT ? 1 : timeline.discount(variables.nodes[variable]);
    }

    double probability(int node) {
        return node == Stages.ROOT ? 1 : timeline.probability(node);
    }

    /** A cost at the root is the same on all paths, so it counts in full whatever the risk. */
    double meanShare(int node) {
        return node == Stages.ROOT
                ? 1
                : timeline.probability(node)
                        * (1 - risk.map(RiskMeasure::weight).orElse(0.0));
    }

    int[] leaves() {
        return IntStream.range(0, timeline.size()).filter(timeline::isLeaf).toArray();
    }

    private int[] write(Assembly.Limit limit) {
        Terms terms = assembly.totals.getOrDefault(limit.total(), new Terms());
        Intervals.Label label = new Intervals.Label(
                limit.owner(),
                limit.total().equals(StagedProgram.EMISSIONS)
                                || limit.total().equals(limit.owner().toString())
                        ? ""
                        : "total");
        if (!limit.onEveryPath() || timeline.isSinglePath()) {
            int row = rows.add(label, Stages.ROOT, limit.lower(), limit.upper());
            terms.forEach((any, j, value) -> assembly.entries.add(row, j, probability(variables.nodes[j]) * value));
            return new int[] {row};
        }
        int[] sums = runningSums(terms, label);
        return Arrays.stream(leaves())
                .map(leaf -> {
                    int row = rows.add(label, leaf, limit.lower(), limit.upper());
                    assembly.entries.add(row, sums[leaf], 1);
                    return row;
                })
                .toArray();
    }

    /** Returns a variable for each node that adds its terms to those of its ancestors and the root. Their rows are the last. */
    private int[] runningSums(Terms terms, Intervals.Label label) {
        int first = rows.size();
        int[] sums = new int[timeline.size()];
        for (int node = 0; node < sums.length; node++) {
            sums[node] = variables.add(label, node, -NONE, NONE);
            assembly.entries.add(rows.add(label, node, 0, 0), sums[node], 1);
            if (timeline.parent(node) != Stages.ROOT) {
                assembly.entries.add(first + node, sums[timeline.parent(node)], -1);
            }
        }
        int[] starts = IntStream.range(0, sums.length)
                .filter(node -> timeline.parent(node) == Stages.ROOT)
                .toArray();
        terms.forEach((any, j, value) -> Arrays.stream(
                        variables.nodes[j] == Stages.ROOT ? starts : new int[] {variables.nodes[j]})
                .forEach(node -> assembly.entries.add(first + node, j, -value)));
        return sums;
    }

    /** After Rockafellar and Uryasev, CVaR is the least t + E max(0, total − t)/(1 − α). Returns the costs of t and of the excesses. */
    private Terms tail(RiskMeasure measure) {
        Terms paid = new Terms();
        assembly.costs.forEach((degree, j, cost) -> {
            if (degree > 0 && variables.nodes[j] != Stages.ROOT) {
                throw new InvalidInputException(Fault.at(
                        "risk",
                        "takes only linear costs, but "
                                + variables.labels.get(j).owner() + " has a quadratic one; remove either"));
            }
            paid.add(0, j, variables.nodes[j] == Stages.ROOT ? 0 : discount(j) * cost);
        });
        Intervals.Label label = new Intervals.Label(RISK, "");
        int[] sums = runningSums(paid, label);
        costRows = IntStream.range(rows.size() - sums.length, rows.size()).toArray();
        Terms tail = new Terms();
        int threshold = variables.add(label, Stages.ROOT, -NONE, NONE);
        tail.add(0, threshold, measure.weight());
        double mass = Arrays.stream(leaves()).mapToDouble(timeline::probability).sum();
        for (int leaf : leaves()) {
            int excess = variables.add(label, leaf, 0, NONE);
            int row = rows.add(label, leaf, 0, NONE);
            assembly.entries.add(row, excess, 1);
            assembly.entries.add(row, threshold, 1);
            assembly.entries.add(row, sums[leaf], -1);
            tail.add(0, excess, measure.weight() * timeline.probability(leaf) / mass / (1 - measure.level()));
        }
        return tail;
    }

    /** Returns the constant in its objective. */
    public double fixedCost() {
        return constant;
    }

    /** Returns its size, for a summary. */
    public String size() {
        return Wording.count(variables.size(), "variable") + " and " + Wording.count(rows.size(), "row");
    }

    /** Returns it as a problem, to be planned. */
    public Problem problem() {
        return StagedProblem.of(ConeLayout.of(this), SolverSettings.DEFAULTS, Optional.empty());
    }

    /** Returns it for another solver. */
    public LinearProgram exported() {
        return new ExportedModel(this);
    }
}
