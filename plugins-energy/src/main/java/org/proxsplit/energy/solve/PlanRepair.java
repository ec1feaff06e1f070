package org.proxsplit.energy.solve;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.team.Reduction;
import org.proxsplit.operators.kernel.Vectors;

/**
 * Turns a point that keeps its bounds into a plan that also keeps the equations, node by node from the roots. With
 * spill that always succeeds on a feasible study. Without it a node may be left with water that it cannot use; its
 * ancestors are then told to store less, and the pass is repeated.
 */
final class PlanRepair {
    private static final int MOST_PASSES = 6;

    private final Formulation study;
    private final double[] plan;
    private final Prices prices;
    private final double[] violations;
    private final double[] worths;

    /** Repairs the plan in place. */
    PlanRepair(Formulation study, double[] plan, Prices prices, StorageWindow widest, Workers workers) {
        this.study = study;
        this.plan = plan;
        this.prices = prices;
        violations = new double[study.tree.size()];
        worths = new double[study.tree.size()];
        StorageWindow window = study.model.spill() ? widest : widest.copy();

        repairAll(window, workers);
        for (int passes = 1; passes < MOST_PASSES && !study.model.spill() && relativeViolation() > 0; passes++) {
            pushOverflowBack(window);
            repairAll(window, workers);
        }
    }

    private void repairAll(StorageWindow window, Workers workers) {
        Supplier<IntConsumer> repairers = () -> {
            NodeRepair repair = new NodeRepair(study);
            return node -> repairNode(node, repair, window);
        };
        Arrays.stream(study.trunk.nodes()).forEach(study.team.isHub() ? repairers.get() : node -> violations[node] = 0);
        study.trunk.share(
                plan, (node, zone) -> study.layout.index(node, study.layout.storage(zone)), study.layout.zones);
        study.shards.downwards(workers, repairers).run();
    }

    /** Returns the largest imbalance that is left over the size of its equation; 0 for a feasible plan. */
    double relativeViolation() {
        return study.team.max(Vectors.maxAbs(violations));
    }

    /** Returns what the imbalances that are left are worth at the prices. */
    double worthOfViolations() {
        return study.team.sum(Vectors.dot(worths, study.weights));
    }

    private void repairNode(int node, NodeRepair repair, StorageWindow window) {
        repair.repair(node, plan, prices, window);
        violations[node] = repair.relativeViolation();
        worths[node] = 0;
        for (int zone = 0; violations[node] > 0 && zone < study.layout.zones; zone++) {
            worths[node] += Math.abs(repair.leftAtBus(zone) * prices.price(node, zone))
                    + Math.abs(repair.leftInReservoir(zone) * prices.waterValue(node, zone));
        }
    }

    private void pushOverflowBack(StorageWindow window) {
        NodeRepair repair = new NodeRepair(study);
        study.trunk.upwards(study.tree.size(), node -> pushBack(node, repair, window), () -> {
            window.mergeCeilings();
            study.trunk.merge(Reduction.MAX, violations, 1);
        });
    }

    private void pushBack(int node, NodeRepair repair, StorageWindow window) {
        int parent = study.tree.parent(node);
        if (violations[node] > 0 && parent >= 0 && !study.trunk.isCopy(node)) {
            repairNode(node, repair, window);
            for (int zone = 0; zone < study.layout.zones; zone++) {
                if (repair.leftInReservoir(zone) > 0) {
                    window.lower(
                            parent,
                            zone,
                            plan[study.layout.index(parent, study.layout.storage(zone))]
                                    - repair.leftInReservoir(zone));
                    violations[parent] = 1;
                }
            }
        }
    }
}
