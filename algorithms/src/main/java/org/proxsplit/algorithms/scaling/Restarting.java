package org.proxsplit.algorithms.scaling;

import java.util.List;
import org.proxsplit.api.algorithm.Iteration;
import org.proxsplit.api.algorithm.IterationMap;
import org.proxsplit.api.algorithm.ScalingRule;
import org.proxsplit.api.problem.Estimate;

/** The user's scheme, which a rule starts afresh whenever it has changed the metric. */
abstract class Restarting<S> implements Iteration {
    final S state;
    private final IterationMap<S> map;
    private final ScalingRule.Starter<S> scheme;
    private Iteration current;

    Restarting(IterationMap<S> map, S state, ScalingRule.Starter<S> scheme) {
        this.map = map;
        this.state = state;
        this.scheme = scheme;
        current = scheme.start(map, state);
    }

    final void restart() {
        current = scheme.start(map, state);
    }

    @Override
    public void advance() {
        current.advance();
    }

    @Override
    public final List<Estimate> estimates(Estimate last) {
        return current.estimates(last);
    }
}
