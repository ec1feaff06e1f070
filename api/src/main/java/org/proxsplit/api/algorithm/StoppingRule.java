package org.proxsplit.api.algorithm;

import java.util.function.Predicate;
import org.proxsplit.api.plugin.Contribution;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.problem.Problem;

/**
 * What must hold, beside the certificate, before a solve ends. A rule can make a solve longer, but can never make a point
 * optimal.
 */
public interface StoppingRule extends Contribution {
    /**
     * Returns the test for one solve. It is given the certificate of the latest iterate at each stopping test.
     *
     * @param tolerance that of the solve
     */
    Predicate<Certificate> begin(Problem problem, double tolerance, Tuning tuning);
}
