package org.proxsplit.api.algorithm;

/**
 * A step F whose inner solver can be stopped early. A trial at w is the exact step from a nearby state: t = F(w + ε).
 * After a trial, the map's estimate is that trial's. Nothing here allocates.
 *
 * @param <S> the state
 */
public interface InexactStep<S> {
    /** Makes the first trial at w, which the caller leaves unchanged until the last. */
    void begin(S w);

    /** Improves the trial, unless that would gain nothing, and tells whether it did. */
    boolean refine();

    /** Writes the ε and the t of the current trial at w. */
    void read(S w, S error, S image);
}
