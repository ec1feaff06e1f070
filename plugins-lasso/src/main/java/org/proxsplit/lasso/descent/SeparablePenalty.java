package org.proxsplit.lasso.descent;

/** Σ l1ⱼ·|xⱼ| + ½·l2ⱼ·xⱼ², within bounds. */
public interface SeparablePenalty {
    /** Returns the weights of the magnitudes. */
    double[] l1();
    /** Returns the weights of the squares. */
    double[] l2();
    /** Returns the nearest value to this one that an entry may take. */
    default double clamp(int j, double value) {
        return value + 0.0;
    }
    /** Tells whether a value lies strictly between an entry's bounds. */
    default boolean isInterior(int j, double value) {
        return true;
    }
    /** Returns the minimiser of R + ½·weight·x² − b·x in one entry. */
    default double prox(int j, double b, double weight) {
        double excess = Math.abs(b) - l1()[j];
        return clamp(j, excess > 0 ? Math.copySign(excess, b) / (weight + l2()[j]) : 0);
    }
}
