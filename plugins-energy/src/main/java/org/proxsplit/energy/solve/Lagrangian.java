package org.proxsplit.energy.solve;

import java.util.Arrays;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.operators.function.MeritOrder;
import org.proxsplit.operators.kernel.Vectors;

/**
 * The Lagrangian at its least over all points, and at one point. Every variable is bounded, so any prices give the bound
 * Σ weight·(worth of the data − Σ greatest profit of each variable).
 */
record Lagrangian(double bound, double atPoint) {
    /**
     * Takes a point, or an empty array if only the bound is wanted. The prices of a node with too little weight were found under a larger
     * one. They may be noise, or may hold a constraint that matters however unlikely it is, so they are tried at both.
     */
    static Lagrangian of(Formulation study, Prices prices, double[] weights, double[] x, Workers workers) {
        Lagrangian plain = of(study, prices, weights, weights, x, workers);
        if (!study.team.any(!Arrays.equals(weights, prices.weights()))) {
            return plain;
        }
        Lagrangian full = of(study, prices, weights, prices.weights(), x, workers);
        return full.bound > plain.bound ? full : plain;
    }

    private static Lagrangian of(
            Formulation study, Prices prices, double[] ofCosts, double[] ofPrices, double[] x, Workers workers) {
        Layout layout = study.layout;
        double[] atPoint = new double[layout.nodes];
        double bound = study.sum(workers, node -> {
            MeritOrder[] curves = study.curves.at(node);
            double share = ofPrices[node] > 0 ? ofCosts[node] / ofPrices[node] : 1;
            double least = prices.worthOfData(node);
            double here = least;
            int stride = layout.length(node / Layout.BLOCK);
            for (int row = 0, at = layout.index(node, 0); row < curves.length; row++, at += stride) {
                double reward = prices.reward(node, row, ofPrices);
                double extra = study.curves.extra(node, row);
                least -= share > 1e-100
                        ? share * curves[row].profit(reward / share, extra)
                        : reward * curves[row].breakpoint(reward > 0 ? curves[row].pieces() : 0, extra);
                here += x.length == 0 ? 0 : share * curves[row].value(x[at], extra) - reward * x[at];
            }
            atPoint[node] = here;
            return ofPrices[node] * least;
        });
        return new Lagrangian(bound, study.team.sum(Vectors.dot(atPoint, ofPrices)));
    }
}
