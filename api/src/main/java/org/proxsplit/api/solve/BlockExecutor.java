package org.proxsplit.api.solve;

import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.plugin.Contribution;

/** What runs the independent blocks of a step, such as the resolvents of a multi-block method. */
public interface BlockExecutor extends Contribution {
    /** Returns the workers for one run, which may use this many threads. They may be called from several threads, and from within a shard. */
    Workers open(int threads);
}
