package org.proxsplit.energy.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * All of a study but its futures.
 *
 * @param discount what a cost is multiplied by for each step that it lies ahead
 */
public record PowerSystem(
        List<Zone> zones,
        List<ThermalUnit> units,
        List<TransmissionLine> lines,
        boolean spill,
        double discount,
        StepHours hours) {
    public EnergyModel over(ScenarioTree tree) {
        return new EnergyModel(zones, units, lines, tree, spill, discount);
    }

    /** Returns this system with every reservoir held at a level at the end of one step. */
    public PowerSystem holding(int step, double[] levels) {
        List<Zone> held = IntStream.range(0, zones.size())
                .mapToObj(k -> {
                    Zone zone = zones.get(k);
                    Map<Integer, PricedRange> exceptions =
                            new HashMap<>(zone.storage().exceptions());
                    exceptions.put(step, new PricedRange(0, levels[k], levels[k]));
                    return zone.withStorage(new RangesByStep(zone.storage().usual(), exceptions));
                })
                .toList();
        return with(held);
    }

    public PowerSystem with(List<Zone> changed) {
        return new PowerSystem(changed, units, lines, spill, discount, hours);
    }
}
