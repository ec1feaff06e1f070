package org.proxsplit.testkit;

import java.util.List;
import org.proxsplit.api.algorithm.AveragedMap;

/** The tests of an averaged map. */
public abstract class AveragedMapContract extends Contract {
    /** For JUnit. */
    protected AveragedMapContract() {}

    /** Returns an instance whose steps are near the edge of their region, where a wrong α shows. */
    protected abstract AveragedMap<?> map();

    @Override
    protected final List<Check> checks() {
        return Check.ofMap(map());
    }
}
