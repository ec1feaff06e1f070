package org.proxsplit.energy.model;

import java.util.ArrayList;
import java.util.List;
import org.proxsplit.operators.function.MeritOrder;
import org.proxsplit.operators.kernel.Vectors;

/**
 * What stored water is worth in one reservoir. Each value holds from its level up to the next, and the last for all above. The first
 * level is the least that should be kept.
 *
 * @param levels rising
 * @param values never rising
 */
public record WaterValues(double[] levels, double[] values) {
    /** Gathers the pieces from the lowest up, and leaves out those that add nothing. */
    public static final class Builder {
        private final List<Double> levels = new ArrayList<>();
        private final List<Double> values = new ArrayList<>();

        /** Begins a piece, which replaces any that began at this level or above. */
        public Builder from(double level, double value) {
            double start = levels.isEmpty() ? level : Math.max(level, levels.get(0));
            while (!levels.isEmpty() && levels.get(levels.size() - 1) >= start) {
                levels.remove(levels.size() - 1);
                values.remove(values.size() - 1);
            }
            if (values.isEmpty() || value < values.get(values.size() - 1) - 1e-12 * Math.abs(value)) {
                levels.add(start);
                values.add(value + 0.0);
            }
            return this;
        }

        public WaterValues build() {
            return new WaterValues(
                    Vectors.tabulate(levels.size(), levels::get), Vectors.tabulate(values.size(), values::get));
        }
    }

    /** Returns the negated worth of the water, as a cost on the levels between two bounds. */
    public MeritOrder asCost(double low, double high) {
        double floor = Math.min(high, Math.max(low, levels[0]));
        List<MeritOrder.Offer> offers = new ArrayList<>(List.of(new MeritOrder.Offer(0, floor, floor)));
        for (int k = 0; k < levels.length; k++) {
            double width = Math.min(high, k + 1 < levels.length ? levels[k + 1] : high) - Math.max(floor, levels[k]);
            if (width > 0) {
                offers.add(new MeritOrder.Offer(-values[k], 0, width));
            }
        }
        return new MeritOrder(offers, -1);
    }
}
