package org.proxsplit.energy.solve;

import java.util.List;
import org.proxsplit.energy.model.ThermalUnit;

/** The plan of the tree's own formulation, with generation split into its units and corridors into their lines. */
final class TreeDispatch implements Dispatch {
    private final Formulation study;
    private final Layout layout;
    private final double[] plan;
    private final Prices prices;

    TreeDispatch(Formulation study, double[] plan, Prices prices) {
        this.study = study;
        this.layout = study.layout;
        this.plan = plan;
        this.prices = prices;
    }

    @Override
    public List<ThermalUnit> units(int zone) {
        return study.curves.units(zone);
    }

    @Override
    public Generation generation(int node, int zone) {
        return Generation.of(split(node, layout.generation(zone)));
    }

    @Override
    public double[] flows(int node) {
        double[] flows = new double[study.model.lines().size()];
        for (int corridor = 0; corridor < layout.corridors.size(); corridor++) {
            double[] amounts = split(node, layout.flow(corridor));
            for (int k = 0; k < amounts.length; k++) {
                flows[layout.corridors.get(corridor).lines()[k]] = Math.abs(amounts[k]);
            }
        }
        return flows;
    }

    @Override
    public double turbined(int node, int zone) {
        return value(node, layout.turbined(zone));
    }

    @Override
    public double spilled(int node, int zone) {
        return value(node, layout.spilled(zone));
    }

    @Override
    public double storage(int node, int zone) {
        return value(node, layout.storage(zone));
    }

    /** Where there is demand it could go unserved, which caps the equation's multiplier. */
    @Override
    public double price(int node, int zone) {
        double cap = study.tree.demand(node, zone) > 0
                ? study.model.zones().get(zone).failureCost()
                : Double.POSITIVE_INFINITY;
        return Math.min(prices.price(node, zone), cap) + 0.0;
    }

    /** Where water could only be spilled, the multiplier is arbitrary and this is 0. */
    @Override
    public double waterValue(int node, int zone) {
        boolean isUseless = study.model.spill() && study.model.zones().get(zone).hasNoUseForWater();
        return isUseless ? 0 : prices.waterValue(node, zone) + 0.0;
    }

    private double value(int node, int row) {
        return plan[layout.index(node, row)] + 0.0;
    }

    private double[] split(int node, int row) {
        return study.curves.at(node)[row].split(value(node, row), study.curves.extra(node, row));
    }
}
