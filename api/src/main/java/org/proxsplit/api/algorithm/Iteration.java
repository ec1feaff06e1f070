package org.proxsplit.api.algorithm;

import java.util.List;
import java.util.function.Consumer;
import org.proxsplit.api.operator.Memory;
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

    /** Saves or loads what it holds beside the map and its current state, which have been kept before. By default checkpoints are refused. */
    default void keep(Memory memory) {
        memory.refuse(this);
    }

    /** Returns the iteration that advances and is kept in these ways. */
    static Iteration of(Runnable advance, Consumer<Memory> keep) {
        return new Iteration() {
            @Override
            public void advance() {
                advance.run();
            }

            @Override
            public void keep(Memory memory) {
                keep.accept(memory);
            }
        };
    }
}
