package org.proxsplit.energy.solve;

import org.proxsplit.api.operator.Memory;

/** The multiplier that gave the best bound. The best plan may come from another iterate, whose own prices prove nothing. */
final class BestMultiplier {
    private static final double ROUNDING = 1e-12;

    private double bound = Double.NEGATIVE_INFINITY;
    private double[] multiplier = {};

    /** Of bounds that differ only by rounding, the later wins. */
    void offer(double found, double[] y) {
        if (found >= bound - ROUNDING * Math.abs(found)) {
            bound = Math.max(bound, found);
            multiplier = y;
        }
    }

    double[] get() {
        return multiplier;
    }

    void keep(Memory memory) {
        bound = memory.keep(bound);
        multiplier = memory.keep(multiplier);
    }
}
