package org.proxsplit.api.solve;

import org.proxsplit.api.problem.Certificate;

/**
 * The best point of a solve at one stopping test. The measures are those of {@link Certificate}.
 *
 * @param seconds the time since the run started
 * @param latestError the error of the latest iterate, which need not be the best
 */
public record Progress(
        long iteration,
        double seconds,
        double objective,
        double lowerBound,
        double primalResidual,
        double dualResidual,
        double error,
        double latestError) {}
