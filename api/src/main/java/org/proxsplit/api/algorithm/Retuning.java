package org.proxsplit.api.algorithm;

/**
 * The handle by which a scheme lets a map change its metric, which it may do only where it forgets its past.
 *
 * @param <S> the state
 */
public interface Retuning<S> {
    /**
     * Changes the metric. This may allocate.
     *
     * @param state the result of the map's last step, which is rewritten to stand for the same point
     */
    void retune(S state);

    /** Returns the fewest steps that should pass between changes, for what each costs. */
    double cost();
}
