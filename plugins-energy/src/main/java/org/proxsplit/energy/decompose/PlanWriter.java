package org.proxsplit.energy.decompose;

import org.proxsplit.api.problem.Estimate;
import org.proxsplit.energy.solve.Formulation;

/** Gathers a plan and its prices as an estimate of the undecomposed problem, whose certifier then repairs and judges it. */
final class PlanWriter {
    private final Formulation study;
    private final double[] x;
    private final double[] y;

    PlanWriter(Formulation study) {
        this.study = study;
        x = new double[study.layout.dimension()];
        y = new double[x.length];
    }

    void decide(int node, int row, double value) {
        x[study.layout.index(node, row)] =
                Math.max(study.curves.lowest(node, row), Math.min(study.curves.highest(node, row), value));
    }

    /** Adds to a price and a water value, both times the node's weight. */
    void addPrices(int node, int zone, double price, double waterValue) {
        y[study.layout.index(node, study.layout.generation(zone))] -= price;
        y[study.layout.index(node, study.layout.spilled(zone))] += waterValue;
    }

    Estimate estimate() {
        return Estimate.primalDual(x, y);
    }
}
