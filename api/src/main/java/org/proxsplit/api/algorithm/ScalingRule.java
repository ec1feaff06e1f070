package org.proxsplit.api.algorithm;

import java.util.Optional;
import org.proxsplit.api.plugin.Contribution;

/** A way to choose a method's penalty, or to adapt it. Its changes must be summable, so that the method still converges. */
public interface ScalingRule extends Contribution {
    /** Returns why this rule cannot scale the map, or nothing if it can. */
    Optional<String> objection(IterationMap<?> map);

    /**
     * Begins an iteration that runs the scheme and rescales the map on the way.
     *
     * @param map one to which there is no {@link #objection}
     * @param start the first state. The iteration must overwrite it with the current one at each step, since a scaling rule reads and changes it there.
     */
    <S> Iteration begin(IterationMap<S> map, S start, Starter<S> scheme, Tuning tuning);

    /**
     * Starts the user's scheme afresh, as is needed after each change of the penalty.
     *
     * @param <S> the state
     */
    interface Starter<S> {
        /** Begins the scheme on a map and a state. */
        Iteration start(IterationMap<S> map, S state);

        /** Tells whether the scheme uses {@link AveragedMap#retuning} by itself. */
        boolean retunes();
    }

    /** Tells whether it takes its measures over the whole {@link Tuning#team}, so that all parties make the same changes. */
    default boolean runsInTeams() {
        return false;
    }
}
