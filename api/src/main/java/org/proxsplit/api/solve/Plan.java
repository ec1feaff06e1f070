package org.proxsplit.api.solve;

import java.util.List;
import java.util.Map;
import org.proxsplit.api.input.Fault;

/**
 * How a problem is solved.
 *
 * @param algorithm the name of the method that runs; never {@code auto}
 * @param scheme the name of the scheme, or empty for a method that is not an averaged map
 * @param scaling the name of the scaling rule, or empty
 * @param form how the problem is split
 * @param reason why this method and form
 * @param parameters the steps and other values in use; empty when they change with each working set
 * @param warnings the convergence conditions that fail and were waived
 * @param vectorLanes how many doubles one instruction handles; 1 on the scalar path
 */
public record Plan(
        String algorithm,
        String scheme,
        String scaling,
        String form,
        String reason,
        Map<String, Double> parameters,
        List<Fault> warnings,
        int vectorLanes) {}
