package org.proxsplit.composite.model;

/** A value that depends on a model's variables. It is immutable, and serves one thread. */
public sealed interface Expression permits Affine, Cost {
    /**
     * Returns this as a cost.
     *
     * @throws IllegalArgumentException unless it is one number
     */
    Cost asCost();

    /** Returns this times a finite number. */
    Expression times(double factor);
}
