package org.proxsplit.spark;

import org.proxsplit.api.plugin.Internal;
import org.proxsplit.api.plugin.Plugin;
import org.proxsplit.api.plugin.Registry;
import org.proxsplit.api.solve.BlockExecutor;

/** Registers the executor {@code spark}. */
@Internal
public final class SparkPlugin implements Plugin {
    /** Is called by the service loader. */
    public SparkPlugin() {}

    @Override
    public void register(Registry registry) {
        registry.add(BlockExecutor.class, SparkExecutor.NAME, SparkExecutor.class);
    }
}
