package org.proxsplit.energy.solve;

import java.util.stream.IntStream;
import org.proxsplit.api.operator.Memory;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.team.Reduction;
import org.proxsplit.operators.kernel.Vectors;

/** A price λ and a water value μ for each node and zone, conditional on the node. */
final class Prices {
    private final Formulation study;
    private final Layout layout;
    private final double[] weights;
    private final double[] price;
    private final double[] water;

    /** At the hub of a team, Σ weight·μ over the children that each node of the rim has elsewhere: in the plain weights, and then in the positive ones. */
    private final double[] beyondRim;

    /** Reads them from the multiplier of the projection, or takes zeros if that is unknown. */
    Prices(Formulation study, double[] multiplier, Workers workers) {
        this(study, multiplier, study.positiveWeights, workers);
    }

    /** Takes the positive weights of the nodes in the objective. */
    Prices(Formulation study, double[] multiplier, double[] weights, Workers workers) {
        this.study = study;
        this.layout = study.layout;
        this.weights = weights;
        price = new double[layout.nodes * layout.zones];
        water = new double[price.length];
        workers.run(multiplier.length == 0 ? 0 : layout.blocks(), block -> {
            for (int node = block * Layout.BLOCK; node < block * Layout.BLOCK + layout.length(block); node++) {
                for (int zone = 0; zone < layout.zones; zone++) {
                    double weight = weights[node];
                    double value = multiplier[layout.index(node, layout.spilled(zone))] / weight;
                    price[node * layout.zones + zone] =
                            -multiplier[layout.index(node, layout.generation(zone))] / weight;
                    // Water that can be spilled is never a burden.
                    water[node * layout.zones + zone] = study.model.spill() ? Math.max(0, value) : value;
                }
            }
        });
        int[] rim = study.trunk.rim();
        int count = rim.length * layout.zones;
        beyondRim = study.team.gather(Reduction.SUM, Vectors.tabulate(2 * count, k -> {
            int node = rim[k % count / layout.zones];
            return IntStream.range(study.tree.firstChild(node), study.tree.firstChild(node + 1))
                    .filter(child -> !study.trunk.contains(child))
                    .mapToDouble(child -> (k < count ? study.weights : study.positiveWeights)[child]
                            * waterValue(child, k % layout.zones))
                    .sum();
        }));
    }

    /** Returns what the multipliers were divided by. */
    double[] weights() {
        return weights;
    }

    double price(int node, int zone) {
        return price[node * layout.zones + zone];
    }

    double waterValue(int node, int zone) {
        return water[node * layout.zones + zone];
    }

    /** Replaces these with their change from here to later ones. */
    void becomeChangeTo(Prices later) {
        Vectors.combine(1, later.price, -1, price, price);
        Vectors.combine(1, later.water, -1, water, water);
        Vectors.combine(1, later.beyondRim, -1, beyondRim, beyondRim);
    }

    /** Returns what the equations pay for one more unit of a variable, when the nodes have these weights. */
    double reward(int node, int row, double[] weights) {
        if (row < layout.turbined(0)) {
            return price(node, row);
        }
        if (row < layout.spilled(0)) {
            return price(node, row - layout.turbined(0)) - waterValue(node, row - layout.turbined(0));
        }
        if (row < layout.storage(0)) {
            return -waterValue(node, row - layout.spilled(0));
        }
        if (row >= layout.flow(0)) {
            Network.Corridor corridor = layout.corridors.get(row - layout.flow(0));
            return price(node, corridor.to()) - price(node, corridor.from());
        }
        int zone = row - layout.storage(0);
        int place = study.trunk.placeOnRim(node);
        double ahead = place < 0
                ? 0
                : beyondRim[(weights == study.weights ? 0 : beyondRim.length / 2) + place * layout.zones + zone];
        for (int child = study.tree.firstChild(node); child < study.tree.firstChild(node + 1); child++) {
            ahead += weights[child] * waterValue(child, zone);
        }
        return (weights[node] > 0 ? ahead / weights[node] : 0) - waterValue(node, zone);
    }

    /** Returns the value of a node's right-hand sides: its demand less its water. */
    double worthOfData(int node) {
        double worth = 0;
        for (int zone = 0; zone < layout.zones; zone++) {
            worth += price(node, zone) * study.tree.demand(node, zone)
                    - waterValue(node, zone) * study.model.arriving(node, zone);
        }
        return worth;
    }

    void keep(Memory memory) {
        memory.keepInPlace(price);
        memory.keepInPlace(water);
    }
}
