package org.proxsplit.api.algorithm;

import java.util.List;
import org.proxsplit.api.problem.Estimate;

/** A map under way, with its state. */
@FunctionalInterface
public interface Iteration {
    /** Applies the map exactly once, and writes the next state over the one that it was begun with, without allocating. */
    void advance();

    /** Returns the estimates to certify, given that of the last step. */
    default List<Estimate> estimates(Estimate last) {
        return List.of(last);
    }
}
