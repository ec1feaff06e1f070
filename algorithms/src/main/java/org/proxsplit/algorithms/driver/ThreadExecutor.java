package org.proxsplit.algorithms.driver;

import java.util.List;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.solve.BlockExecutor;

/** Runs blocks on a {@link WorkerPool}. */
public final class ThreadExecutor implements BlockExecutor {
    static final String NAME = "threads";

    @Override
    public Description description() {
        return new Description(
                NAME,
                "Runs blocks on threads of this JVM, with the same bits on any number of them.",
                "",
                "",
                List.of());
    }

    @Override
    public Workers open(int threads) {
        return threads == 1 ? Workers.SERIAL : new WorkerPool(threads);
    }
}
