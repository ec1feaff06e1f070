package org.proxsplit.api.operator;

import java.util.function.IntConsumer;

/**
 * The threads that share the work inside one step. Cut the work into shards that do not depend on the number of
 * threads, and add up their results in shard order: then a run gives the same bits on any number of them.
 */
@FunctionalInterface
public interface Workers {
    /** Does everything on the calling thread. */
    Workers SERIAL = (count, shard) -> {
        for (int i = 0; i < count; i++) {
            shard.accept(i);
        }
    };

    /** Runs the shards 0 to count − 1 in any order, and returns when all are done. It allocates nothing. */
    void run(int count, IntConsumer shard);
}
