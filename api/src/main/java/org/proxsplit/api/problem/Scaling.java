package org.proxsplit.api.problem;

import java.util.Optional;
import org.proxsplit.api.operator.DiagonalMetric;

/** What a problem knows of its own units. It guides default steps only, and never affects whether a run converges. */
public interface Scaling {
    /** No advice: the problem is taken to be of unit size. */
    Scaling NONE = () -> 1;

    /**
     * Returns a good step τ in x for methods whose step no smooth term limits: about the size of x over the size of
     * its subgradients. For a μ-strongly convex, L-smooth term the best is 1/√(μL).
     */
    double step();

    /** Returns a positive diagonal P such that the metric P/τ suits x better than I/τ. A method may ignore it. */
    default Optional<DiagonalMetric> preconditioner() {
        return Optional.empty();
    }
}
