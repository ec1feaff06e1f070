package org.proxsplit.api.algorithm;

/** A map under way, with its state. */
@FunctionalInterface
public interface Iteration {
    /** Applies the map exactly once and moves on, without allocating. */
    void advance();
}
