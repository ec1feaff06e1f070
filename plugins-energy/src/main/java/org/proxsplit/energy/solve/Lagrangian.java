package org.proxsplit.energy.solve;

import org.proxsplit.api.operator.Workers;
import org.proxsplit.operators.function.MeritOrder;
import org.proxsplit.operators.kernel.Vectors;

/**
 * The Lagrangian at its least over all points, and at one point. Every variable is bounded, so any prices give the bound
 * Σ weight·(worth of the data − Σ greatest profit of each variable).
 */
record Lagrangian(double bound, double atPoint) {
    /** Takes a point, or an empty array if only the bound is wanted. */
    static Lagrangian of(Formulation study, Prices prices, double[] weights, double[] x, Workers workers) {
        Layout layout = study.layout;
        double[] atPoint = new double[layout.nodes];
        double bound = study.sum(workers, node -> {
            MeritOrder[] curves = study.curves.at(node);
            double least = prices.worthOfData(node);
            double here = least;
            int stride = layout.length(node / Layout.BLOCK);
            for (int row = 0, at = layout.index(node, 0); row < curves.length; row++, at += stride) {
                double reward = prices.reward(node, row, weights);
                double extra = study.curves.extra(node, row);
                least -= curves[row].profit(reward, extra);
                here += x.length == 0 ? 0 : curves[row].value(x[at], extra) - reward * x[at];
            }
            atPoint[node] = here;
            return weights[node] * least;
        });
        return new Lagrangian(bound, Vectors.dot(atPoint, weights));
    }
}
