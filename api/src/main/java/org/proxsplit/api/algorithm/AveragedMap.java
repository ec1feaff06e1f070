package org.proxsplit.api.algorithm;

/**
 * A step that is α-averaged in a metric P ⪰ 0: for the difference Δ of any two states,
 * ‖ΔF‖²_P ≤ ‖Δ‖²_P − (1 − α)/α·‖Δ − ΔF‖²_P. The metric is often singular, and the Euclidean norm is no substitute.
 *
 * @param <S> the state
 */
public interface AveragedMap<S> extends IterationMap<S> {
    /** Returns α, in (0, 1) when the convergence conditions hold, and 1 otherwise. */
    double alpha();

    /** Writes Pv over {@code out}, without allocating or disturbing {@link #estimate}. The states are distinct. */
    void applyMetric(S v, S out);
}
