package org.proxsplit.api.solve;

import java.util.Locale;

/** How a solve ended, from best to worst. */
public enum Status {
    /** The certificate meets the tolerance. */
    OPTIMAL,
    /** More steps would not reach the tolerance, as with a policy, and the certificate says how good the answer is. */
    APPROXIMATE,
    /** The iterations ran out first. */
    ITERATION_LIMIT,
    /** The time ran out first. */
    TIME_LIMIT,
    /** The monitor cancelled the run, or its thread was interrupted. */
    INTERRUPTED,
    /** The iterates grew without bound or stopped being numbers. */
    DIVERGED,
    /** No point satisfies the constraints. */
    INFEASIBLE,
    /** The objective has no lower bound. */
    UNBOUNDED;

    /** Returns the word that result files use. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
