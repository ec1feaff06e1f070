package org.proxsplit.api.solve;

import java.util.List;
import org.proxsplit.api.problem.Certificate;

/**
 * The end of one solve.
 *
 * @param message what went wrong if the status is {@link Status#DIVERGED}, and otherwise empty
 * @param certificate the best point found, with the best bound
 * @param iterations the number of times that the map was applied
 * @param history the stopping tests, in order
 */
public record Solution(
        Status status, String message, Certificate certificate, Plan plan, long iterations, List<Progress> history) {}
