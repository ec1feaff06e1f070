package org.proxsplit.energy.solve;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Wording;
import org.proxsplit.energy.model.ScenarioTree;

/**
 * The storage levels at each node from which every future can stay within its bounds. The lower end is exact, since the
 * turbines can always rest. Without spill the upper end supposes that they can always run, so a repair may lower it.
 */
final class StorageWindow {
    private static final double ROUNDING = 1e-12;

    private final Formulation study;
    private final int zones;
    private final double[] lowest;
    private final double[] highest;

    StorageWindow(Formulation study) {
        this.study = study;
        zones = study.layout.zones;
        lowest = new double[study.tree.size() * zones];
        highest = new double[lowest.length];
        for (int node = study.tree.size() - 1; node >= 0; node--) {
            for (int zone = 0; zone < zones; zone++) {
                double low = study.curves.lowest(node, study.layout.storage(zone));
                double high = study.curves.highest(node, study.layout.storage(zone));
                for (int child = study.tree.firstChild(node); child < study.tree.firstChild(node + 1); child++) {
                    low = Math.max(low, neededBefore(child, zone));
                    high = Math.min(high, allowedBefore(child, zone));
                }
                lowest[node * zones + zone] = low;
                highest[node * zones + zone] = high;
            }
        }
    }

    private StorageWindow(StorageWindow original) {
        study = original.study;
        zones = original.zones;
        lowest = original.lowest;
        highest = original.highest.clone();
    }

    StorageWindow copy() {
        return new StorageWindow(this);
    }

    double lowest(int node, int zone) {
        return lowest[node * zones + zone];
    }

    double highest(int node, int zone) {
        return highest[node * zones + zone];
    }

    void lower(int node, int zone, double level) {
        highest[node * zones + zone] = Math.min(highest(node, zone), level);
    }

    private double neededBefore(int node, int zone) {
        return lowest(node, zone) - study.tree.inflow(node, zone);
    }

    private double allowedBefore(int node, int zone) {
        return study.model.spill()
                ? Double.POSITIVE_INFINITY
                : highest(node, zone)
                        - study.tree.inflow(node, zone)
                        + study.curves.highest(node, study.layout.turbined(zone));
    }

    /** Says where a reservoir cannot keep to its bounds, whatever the network does. */
    Optional<String> conflict() {
        ScenarioTree tree = study.tree;
        for (int node = tree.size() - 1; node >= 0; node--) {
            for (int zone = 0; zone < zones; zone++) {
                double initial = study.model.zones().get(zone).initialStorage();
                double slack = ROUNDING * (Math.abs(lowest(node, zone)) + initial + study.scales.energy());
                double own = study.curves.highest(node, study.layout.storage(zone));
                double shortage = Math.max(
                        lowest(node, zone) - own, tree.parent(node) < 0 ? neededBefore(node, zone) - initial : 0);
                double overflow = Math.max(
                        lowest(node, zone) - highest(node, zone),
                        tree.parent(node) < 0 ? initial - allowedBefore(node, zone) : 0);
                if (shortage > slack) {
                    return Optional.of(
                            "the reservoir of %s falls %s short of storage_min even with its turbines off; lower that bound or check the inflow"
                                    .formatted(
                                            study.model.where(origin(node, zone, true), zone),
                                            Wording.number(shortage)));
                }
                if (overflow > slack) {
                    return Optional.of(
                            "the reservoir of %s overflows by %s even with its turbines at full power; allow spill or raise storage_max"
                                    .formatted(
                                            study.model.where(origin(node, zone, false), zone),
                                            Wording.number(overflow)));
                }
            }
        }
        return Optional.empty();
    }

    /** Follows one end of the window down to the node whose own bound set it. */
    private int origin(int from, int zone, boolean lowerEnd) {
        int node = from;
        while (true) {
            double end = lowerEnd ? lowest(node, zone) : highest(node, zone);
            OptionalInt cause = IntStream.range(study.tree.firstChild(node), study.tree.firstChild(node + 1))
                    .filter(child -> (lowerEnd ? neededBefore(child, zone) : allowedBefore(child, zone)) == end)
                    .findFirst();
            double own = lowerEnd
                    ? study.curves.lowest(node, study.layout.storage(zone))
                    : study.curves.highest(node, study.layout.storage(zone));
            if (cause.isEmpty() || own == end) {
                return node;
            }
            node = cause.getAsInt();
        }
    }
}
