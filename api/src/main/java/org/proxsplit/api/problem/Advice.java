package org.proxsplit.api.problem;

import java.util.Map;

/**
 * How a problem would like {@code auto} to solve it.
 *
 * @param form one of the problem's forms, which the algorithm accepts as it stands
 * @param scalingRule the name of a scaling rule, or empty for what the form advises
 * @param iteration the keys of {@code solver.iteration}, for a user who gave none; or empty
 * @param reason why, for {@code check} to show
 */
public record Advice(Form form, String algorithm, String scalingRule, Map<String, Object> iteration, String reason) {
    /** Leaves the scheme to the solver. */
    public Advice(Form form, String algorithm, String scalingRule, String reason) {
        this(form, algorithm, scalingRule, Map.of(), reason);
    }
}
