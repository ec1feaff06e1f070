package org.proxsplit.energy.solve;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.team.Reduction;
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
        Arrays.setAll(lowest, k -> study.curves.lowest(k / zones, study.layout.storage(k % zones)));
        Arrays.setAll(highest, k -> study.curves.highest(k / zones, study.layout.storage(k % zones)));
        study.trunk.upwards(study.tree.size(), this::narrowParent, () -> {
            study.trunk.merge(Reduction.MAX, lowest, zones);
            mergeCeilings();
        });
    }

    private StorageWindow(StorageWindow original) {
        study = original.study;
        zones = original.zones;
        lowest = original.lowest;
        highest = original.highest.clone();
    }

    private void narrowParent(int node) {
        int parent = study.tree.parent(node);
        for (int zone = 0; parent >= 0 && zone < zones; zone++) {
            lowest[parent * zones + zone] = Math.max(lowest(parent, zone), neededBefore(node, zone));
            lower(parent, zone, allowedBefore(node, zone));
        }
    }

    /** Gives the rim of a team's trunk the lowest ceiling that any party has for it. */
    void mergeCeilings() {
        study.trunk.merge(Reduction.MIN, highest, zones);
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
        return highest(node, zone) - study.tree.inflow(node, zone) + mostReleased(node, zone);
    }

    /** Says where a reservoir cannot keep to its bounds, whatever the network does. */
    Optional<String> conflict() {
        return inFirstZone(this::firstBreach).or(() -> inFirstZone(this::dilemma));
    }

    private Optional<String> inFirstZone(IntFunction<Optional<String>> test) {
        return study.team.first(IntStream.range(0, zones)
                .mapToObj(test)
                .flatMap(Optional::stream)
                .findFirst());
    }

    /** Follows the fullest and the emptiest that the reservoir can be, to the first node at which that is not enough. */
    private Optional<String> firstBreach(int zone) {
        ScenarioTree tree = study.tree;
        double[] most = new double[tree.size()];
        double[] least = new double[tree.size()];
        for (int node = 0; node < tree.size(); node++) {
            int parent = tree.parent(node);
            double floor = study.curves.lowest(node, study.layout.storage(zone));
            double ceiling = study.curves.highest(node, study.layout.storage(zone));
            double fullest = (parent < 0 ? 0 : most[parent]) + study.model.arriving(node, zone);
            double emptiest =
                    (parent < 0 ? 0 : least[parent]) + study.model.arriving(node, zone) - mostReleased(node, zone);
            if (exceeds(floor, fullest)) {
                return Optional.of(("the reservoir of %s falls %s MWh short of storage_min even with its turbines off;"
                                + " lower that bound or check the inflow")
                        .formatted(study.model.where(node, zone), Wording.number(floor - fullest)));
            }
            if (exceeds(emptiest, ceiling)) {
                return Optional.of(("the reservoir of %s overflows by %s MWh even with its turbines at full power;"
                                + " allow spill or raise storage_max")
                        .formatted(study.model.where(node, zone), Wording.number(emptiest - ceiling)));
            }
            most[node] = Math.min(fullest, ceiling);
            least[node] = Math.max(emptiest, floor);
        }
        return Optional.empty();
    }

    /** Finds a node at which one future needs more water kept than another has room for. */
    private Optional<String> dilemma(int zone) {
        return IntStream.iterate(study.tree.size() - 1, node -> node >= 0, node -> node - 1)
                .filter(node -> exceeds(lowest(node, zone), highest(node, zone)))
                .mapToObj(node ->
                        ("the reservoir of %s must hold at least %s MWh for one future and at most %s for another;"
                                        + " allow spill or widen its bounds")
                                .formatted(
                                        study.model.where(node, zone),
                                        Wording.number(lowest(node, zone)),
                                        Wording.number(highest(node, zone))))
                .findFirst();
    }

    private boolean exceeds(double a, double b) {
        return a > b && a - b > ROUNDING * (Math.abs(a) + study.scales.energy());
    }

    private double mostReleased(int node, int zone) {
        return study.model.spill() ? Double.POSITIVE_INFINITY : study.curves.highest(node, study.layout.turbined(zone));
    }
}
