package org.proxsplit.energy.solve;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.energy.model.EnergyModel;
import org.proxsplit.energy.model.ScenarioTree;
import org.proxsplit.operators.function.MeritOrder;

/** Everything about a study that its operators and its certifier share. It does not change. */
public final class Formulation {
    /** The least weight of a node in the metric, as a share of its parent's and outright. */
    private static final double LEAST_SHARE = 1e-9;

    private static final double LEAST_WEIGHT = 1e-60;

    public final EnergyModel model;
    public final ScenarioTree tree;
    public final Layout layout;
    public final Scales scales;
    public final CostCurves curves;
    final TreeShards shards;

    /** Each node's weight in the objective. */
    public final double[] weights;

    /** The same, kept positive, because a node that never happens must still be planned. The iteration uses these. */
    public final double[] positiveWeights;

    public Formulation(EnergyModel model) {
        this(model, model.zones().size() <= Layout.MOST_COUPLED_ZONES);
    }

    Formulation(EnergyModel model, boolean coupled) {
        this.model = model;
        tree = model.tree();
        layout = new Layout(model, coupled);
        scales = Scales.of(model);
        curves = new CostCurves(model, layout, scales);
        shards = new TreeShards(tree);
        weights = model.weights();
        positiveWeights = new double[weights.length];
        for (int node = 0; node < weights.length; node++) {
            double above = tree.parent(node) < 0 ? 1 : positiveWeights[tree.parent(node)];
            positiveWeights[node] = Math.max(weights[node], Math.max(LEAST_SHARE * above, LEAST_WEIGHT));
        }
    }

    /** Returns the sum of a term over the nodes, in an order that does not depend on the workers. */
    double sum(Workers workers, IntToDoubleFunction term) {
        double[] sums = new double[layout.blocks()];
        workers.run(sums.length, block -> {
            double sum = 0;
            for (int i = 0; i < layout.length(block); i++) {
                sum += term.applyAsDouble(block * Layout.BLOCK + i);
            }
            sums[block] = sum;
        });
        return Arrays.stream(sums).sum();
    }

    /** Returns the unweighted cost of one node's decisions. */
    double cost(int node, double[] plan) {
        MeritOrder[] own = curves.at(node);
        double cost = 0;
        for (int row = 0; row < own.length; row++) {
            cost += own[row].value(plan[layout.index(node, row)], curves.extra(node, row));
        }
        return cost;
    }
}
