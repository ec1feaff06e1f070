package org.proxsplit.lasso.fit;

/** The three penalty weights. */
public record Weights(double l1, double l2, double fusion) {
    /** Returns all three times a number. */
    public Weights times(double factor) {
        return new Weights(l1 * factor, l2 * factor, fusion * factor);
    }
}
