package org.proxsplit.api.input;

import java.util.StringJoiner;

/** The finite numbers that a parameter admits. */
public record Range(double low, boolean includesLow, double high, boolean includesHigh) {
    /** Every finite number. */
    public static final Range ANY = above(Double.NEGATIVE_INFINITY);

    /** Returns x ≥ low. */
    public static Range atLeast(double low) {
        return new Range(low, true, Double.POSITIVE_INFINITY, false);
    }

    /** Returns x > low. */
    public static Range above(double low) {
        return new Range(low, false, Double.POSITIVE_INFINITY, false);
    }

    /** Returns the part of this range with x ≤ high. */
    public Range atMost(double high) {
        return new Range(low, includesLow, high, true);
    }

    /** Returns the part of this range with x &lt; high. */
    public Range below(double high) {
        return new Range(low, includesLow, high, false);
    }

    /** Tells whether x is admitted. NaN never is. */
    public boolean contains(double x) {
        return (includesLow ? x >= low : x > low) && (includesHigh ? x <= high : x < high);
    }

    /** Returns a noun with the limits after it, such as "number >= 0". */
    String qualify(String noun) {
        StringJoiner limits = new StringJoiner(" and ", noun + " ", "").setEmptyValue(noun);
        if (Double.isFinite(low)) {
            limits.add((includesLow ? ">= " : "> ") + Wording.number(low));
        }
        if (Double.isFinite(high)) {
            limits.add((includesHigh ? "<= " : "< ") + Wording.number(high));
        }
        return limits.toString();
    }
}
