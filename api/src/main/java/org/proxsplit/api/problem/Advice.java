package org.proxsplit.api.problem;

/**
 * How a problem would like {@code auto} to solve it.
 *
 * @param form one of the problem's forms, which the algorithm accepts as it stands
 * @param scalingRule the name of a scaling rule, or empty for what the form advises
 * @param reason why, for {@code check} to show
 */
public record Advice(Form form, String algorithm, String scalingRule, String reason) {}
