package org.proxsplit.api.algorithm;

import org.proxsplit.api.plugin.Contribution;

/** A way to iterate any averaged map: with relaxation, inertia, an anchor or extrapolation. */
public interface Scheme extends Contribution {
    /**
     * Picks its parameters from the map's α, states its convergence conditions, and begins.
     *
     * @param start the first state. The iteration must overwrite it with the current one at each step, since a scaling rule reads and changes it there.
     */
    <S> Iteration begin(AveragedMap<S> map, S start, Tuning tuning);

    /** Tells whether it uses {@link AveragedMap#retuning} from time to time. */
    default boolean retunes() {
        return false;
    }
}
