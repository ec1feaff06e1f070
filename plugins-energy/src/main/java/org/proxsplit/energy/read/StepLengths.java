package org.proxsplit.energy.read;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Wording;
import org.proxsplit.energy.model.StepHours;

/** How long the steps of a study are by their names. */
final class StepLengths {
    /** Two steps this many times further apart than is usual suggest that one between them is missing. */
    private static final double GAP = 1.5;

    /** From the start of each step to that of the next, in seconds or in numbers. */
    final long[] spacings;

    private final List<StepTime> steps;
    private final long usual;

    /** The months from each step to the next if all are the first days of months, its negative if all are the last days, and otherwise 0. */
    private final int months;

    /** Takes the steps in order, and the period after which their names come round again, or 0. */
    StepLengths(List<StepTime> steps, long period, boolean areLocal) {
        this.steps = steps;
        spacings = new long[Math.max(0, steps.size() - 1)];
        Arrays.setAll(spacings, k -> {
            long spacing = steps.get(k + 1).value()
                    - steps.get(k).value()
                    + (steps.get(k + 1).isRepeat() && !steps.get(k).isRepeat() ? ClockChanges.HOUR : 0);
            return spacing < 0 ? spacing + period : spacing;
        });
        usual = spacings.length == 0
                ? steps.stream().mapToLong(StepTime::length).sum()
                : Arrays.stream(spacings).sorted().toArray()[(spacings.length - 1) / 2];
        months = areTimes() && usual >= 27 * StepTime.DAY
                ? Math.max(monthsApart(0), 0) - Math.max(monthsApart(1), 0)
                : 0;
        for (int k = 0; areLocal && k < spacings.length && usual <= ClockChanges.HOUR; k++) {
            if (steps.get(k).kind() == StepTime.Kind.DATE
                    && spacings[k] == usual + ClockChanges.HOUR
                    && ClockChanges.isSkipped(steps.get(k).value() + usual)) {
                spacings[k] = usual;
            }
        }
    }

    /** Midnight in a time zone is up to half a day from that of UTC. */
    private LocalDate day(int step) {
        return LocalDate.ofEpochDay(Math.floorDiv(steps.get(step).value() + StepTime.DAY / 2, StepTime.DAY));
    }

    /** Returns the last spacing in months, if so many days after each step a month begins, and otherwise 0. */
    private int monthsApart(int days) {
        int last = steps.size() - 1;
        return last > 0
                        && IntStream.rangeClosed(0, last)
                                .allMatch(step -> day(step).plusDays(days).getDayOfMonth() == 1)
                ? (int) ChronoUnit.MONTHS.between(
                        day(last - 1).plusDays(days), day(last).plusDays(days))
                : 0;
    }

    boolean areTimes() {
        return !steps.isEmpty() && steps.get(0).kind() != StepTime.Kind.NUMBER;
    }

    /** Returns the steps that follow an unusual gap. */
    int[] afterGaps() {
        return IntStream.range(1, steps.size())
                .filter(step -> spacings[step - 1] > GAP * (double) usual)
                .toArray();
    }

    /** A step lasts until the next begins, unless its name says that it is shorter. The last lasts as its name says, or as the one before it. */
    private double hours(int step) {
        long own = steps.get(step).length();
        boolean isPeriod = own > 0 && own != StepTime.DAY;
        if (months < 0 && !isPeriod) {
            // The last day of a month names the time up to it.
            LocalDate end = day(step).plusDays(1);
            return 24.0
                    * (double) ChronoUnit.DAYS.between(
                            step == 0 ? end.plusMonths(months) : day(step - 1).plusDays(1), end);
        }
        if (step < spacings.length) {
            return (double) (isPeriod ? Math.min(own, spacings[step]) : spacings[step]) / ClockChanges.HOUR;
        }
        if (isPeriod || step == 0) {
            return (double) own / ClockChanges.HOUR;
        }
        return months > 0
                ? 24.0 * (double) ChronoUnit.DAYS.between(day(step), day(step).plusMonths(months))
                : hours(step - 1);
    }

    /** Returns the hours that the keys ask for, and warns if the default is at odds with the names. */
    StepHours hours(Arguments arguments, InputFaults notes) {
        boolean isGiven = arguments.given(EnergyKeys.HOURS_PER_STEP).isPresent();
        double typical = (double) usual / ClockChanges.HOUR;
        if (arguments.get(EnergyKeys.HOURS_FROM_DATES)) {
            if (isGiven || !areTimes() || usual == 0) {
                notes.fault(Fault.at(
                        EnergyKeys.HOURS_FROM_DATES,
                        isGiven
                                ? "does not go with `hours_per_step`; remove one of the two keys"
                                : "needs steps that are dates or times; remove it, and give `hours_per_step`"));
                return StepHours.of(1);
            }
            return new StepHours(
                    typical,
                    IntStream.range(0, steps.size())
                            .filter(step -> hours(step) != typical)
                            .boxed()
                            .collect(Collectors.toMap(step -> step, this::hours)));
        }
        if (!isGiven && areTimes() && usual > 0 && typical != 1) {
            notes.warn(Fault.at(
                    EnergyKeys.HOURS_PER_STEP,
                    "is not given, so each step counts as 1 hour, although the steps are %s hours apart; add %s"
                            .formatted(
                                    Wording.number(typical),
                                    Arrays.stream(spacings).allMatch(spacing -> spacing == usual)
                                            ? "`hours_per_step: " + Wording.number(typical) + "`"
                                            : "`hours_from_dates: true`")));
        }
        return StepHours.of(arguments.get(EnergyKeys.HOURS_PER_STEP));
    }
}
