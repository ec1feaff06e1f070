package org.proxsplit.energy.model;

import java.util.List;

/**
 * What stored water is worth after each step.
 *
 * @param values by step and zone
 * @param cuts by step. Where there are any, they take the place of the values.
 */
public record SavedPolicy(List<List<WaterValues>> values, List<List<Cut>> cuts) {}
