package org.proxsplit.energy.solve;

import java.util.Arrays;
import org.proxsplit.api.operator.AffineIndicator;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.Metric;
import org.proxsplit.api.operator.Resolvent;
import org.proxsplit.energy.model.ScenarioTree;

/**
 * The indicator of "each leaf's total is the discounted sum of the costs on its path". Its vector has the nodes' costs and then
 * the totals. Below a node, the least squared move is (S − aim)²/2·spread for the sum S that comes in from above.
 */
final class PathSums implements AffineIndicator {
    private final ScenarioTree tree;
    private final int[] leaves;
    private final double[] discounts;

    PathSums(Formulation study) {
        tree = study.tree;
        leaves = tree.leaves();
        discounts = study.model.discounts();
    }

    @Override
    public int dimension() {
        return tree.size() + leaves.length;
    }

    @Override
    public String name() {
        return "path_sums";
    }

    @Override
    public boolean supports(Metric metric) {
        return metric instanceof DiagonalMetric;
    }

    @Override
    public Resolvent resolvent(Metric metric) {
        DiagonalMetric weights = (DiagonalMetric) metric;
        int nodes = tree.size();
        double[] precisions = new double[nodes];
        double[] spreads = new double[nodes];
        double[] aims = new double[nodes];
        for (int k = 0; k < leaves.length; k++) {
            precisions[leaves[k]] = weights.weight(nodes + k);
        }
        for (int node = nodes - 1; node >= 0; node--) {
            spreads[node] = 1 / precisions[node] + discounts[node] * discounts[node] / weights.weight(node);
            if (tree.parent(node) >= 0) {
                precisions[tree.parent(node)] += 1 / spreads[node];
            }
        }
        return (b, out) -> {
            weights.solve(b, out);
            Arrays.fill(aims, 0);
            for (int k = 0; k < leaves.length; k++) {
                aims[leaves[k]] = out[nodes + k];
            }
            for (int node = nodes - 1; node >= 0; node--) {
                aims[node] -= discounts[node] * out[node];
                int parent = tree.parent(node);
                if (parent >= 0) {
                    aims[parent] += aims[node] / (spreads[node] * precisions[parent]);
                }
            }
            // On the way down, each aim is replaced by the sum so far.
            for (int node = 0; node < nodes; node++) {
                double above = tree.parent(node) < 0 ? 0 : aims[tree.parent(node)];
                out[node] += discounts[node] * (aims[node] - above) / (spreads[node] * weights.weight(node));
                aims[node] = above + discounts[node] * out[node];
            }
            for (int k = 0; k < leaves.length; k++) {
                out[nodes + k] = aims[leaves[k]];
            }
        };
    }
}
