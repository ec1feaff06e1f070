package org.proxsplit.energy.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.energy.model.Cut;
import org.proxsplit.energy.model.WaterValues;
import org.proxsplit.operators.function.MeritOrder;
import org.proxsplit.operators.kernel.Vectors;

/** How storage is valued in one situation: by each reservoir's water values or, once there are cuts, by the greatest of those. */
final class CostToGo {
    final List<WaterValues> values;
    final List<Cut> cuts = new ArrayList<>();

    /** The cost of each zone's storage. With cuts, that is only its bounds. */
    final MeritOrder[] storage;

    /** The least that the cuts allow within the bounds, or 0 if there are none. */
    final double floor;

    /** Takes no cuts, or at least one to begin with. */
    CostToGo(StageModel stages, int step, List<WaterValues> values, List<Cut> first) {
        this.values = values;
        cuts.addAll(first);
        storage = IntStream.range(0, values.size())
                .mapToObj(zone -> (first.isEmpty()
                                ? values.get(zone)
                                : new WaterValues(new double[] {values.get(zone).levels()[0]}, new double[1]))
                        .asCost(stages.floor(step, zone), stages.ceiling(step, zone)))
                .toArray(MeritOrder[]::new);
        floor = first.stream()
                .mapToDouble(cut -> cut.at(Vectors.tabulate(
                        values.size(),
                        zone -> storage[zone].breakpoint(cut.values()[zone] > 0 ? storage[zone].pieces() : 0, 0))))
                .max()
                .orElse(0);
    }

    /** Returns the cut that is greatest at a storage. */
    Cut greatest(double[] levels) {
        Cut best = cuts.get(0);
        double most = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < cuts.size(); k++) {
            double value = cuts.get(k).at(levels);
            if (value > most) {
                most = value;
                best = cuts.get(k);
            }
        }
        return best;
    }

    /** Returns the largest size of any water value. */
    double steepest() {
        return Stream.concat(
                        values.stream().map(WaterValues::values), cuts.stream().map(Cut::values))
                .mapToDouble(Vectors::maxAbs)
                .max()
                .orElse(0);
    }
}
