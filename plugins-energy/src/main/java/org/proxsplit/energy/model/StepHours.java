package org.proxsplit.energy.model;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The hours of every step but those that have their own. */
public record StepHours(double usual, Map<Integer, Double> exceptions) {
    public static StepHours of(double hours) {
        return new StepHours(hours, Map.of());
    }

    public double at(int step) {
        return exceptions.isEmpty() ? usual : exceptions.getOrDefault(step, usual);
    }

    /** Turns ranges of power into ranges of energy. */
    public RangesByStep times(RangesByStep powers) {
        return new RangesByStep(
                times(powers.usual(), usual),
                Stream.concat(exceptions.keySet().stream(), powers.exceptions().keySet().stream())
                        .distinct()
                        .collect(Collectors.toMap(step -> step, step -> times(powers.at(step), at(step)))));
    }

    private static PricedRange times(PricedRange power, double hours) {
        return new PricedRange(power.cost(), hours * power.low(), hours * power.high());
    }
}
