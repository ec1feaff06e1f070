package org.proxsplit.energy.read;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.proxsplit.api.input.Dates;

/**
 * What the name of a step says.
 *
 * @param value its number, or its start in seconds
 * @param isRepeat whether it is in the second of the two hours that have one name when the clocks go back
 * @param length in seconds if the name tells, and otherwise 0
 */
record StepTime(Kind kind, long value, boolean isRepeat, long length) {
    /** What follows the name of such a step. */
    static final String REPEAT = " (repeated)";

    static final long DAY = 86_400;

    enum Kind {
        NUMBER,
        DATE,
        /** A month or a day with no year. */
        SEASON,
        TIME_OF_DAY
    }

    /**
     * How to take what is doubtful.
     *
     * @param namesDays whether Jan 30 is a day, and no month of 2030
     * @param year stands in where there is none
     */
    record Reading(Optional<Dates.Order> order, boolean namesDays, int year) {
        static final Reading ANY = new Reading(Optional.of(Dates.Order.DAY_FIRST), true, 2000);
    }

    static final Pattern MONTH_AND_NUMBER = Pattern.compile("(?i)([a-z]{3,9})\\.?[- /]?(\\d\\d?)");

    private static final Pattern WHOLE = Pattern.compile("([+-]?\\d{1,15})(?:[.,]0*)?");
    private static final Pattern INTERVAL = Pattern.compile(
            "(.*?\\d(?: ?[AaPp][Mm])?)(?: (?:-|\u2013|to) |(?<=:\\d\\d|Z)[/\u2013]|(?<=\\d-\\d\\d-\\d\\d)/|(?<=^\\d?\\d:\\d\\d)-)(.+)");
    private static final Pattern ZONE_NAME = Pattern.compile(" ?\\([A-Z]{3,4}\\)| (?!UTC)[A-Z]{2,3}T\\b");
    private static final Pattern WEEK = Pattern.compile("(?i)(?<y>\\d{4})[- ]?W(?<n>\\d\\d?)(?:-(?<d>[1-7]))?");
    private static final Pattern QUARTER = Pattern.compile("(?i)(?:(\\d{4})[- /]?)?Q([1-4])(?:[- /](\\d{4}))?");
    private static final Pattern TIME = Pattern.compile("(?i)\\d\\d?:\\d\\d(:\\d\\d)?( ?[ap]m)?");
    private static final Pattern SEASON = Pattern.compile("(?i)[a-z]{3,9}\\.?|\\d\\d?\\.?[- ]?[a-z]{3,9}");

    /** Tells whether a text is a time of some kind, and no plain number. */
    static boolean isTime(String text) {
        return Arrays.stream(Dates.Order.values())
                .flatMap(order -> parse(text, new Reading(Optional.of(order), true, 2000))
                        .or(() -> parse(text, new Reading(Optional.of(order), false, 2000)))
                        .stream())
                .anyMatch(time -> time.kind != Kind.NUMBER);
    }

    /** Tells whether a time has no offset from UTC, so that the clocks may change. */
    static boolean isLocal(String text) {
        return !start(text).matches(".*:\\d\\d(\\.0+)? ?(Z|UTC|[+-]\\d\\d(:?\\d\\d)?)");
    }

    /** Returns the part of a name that says when its step begins. */
    static String start(String text) {
        String plain = text.length() > 19
                ? ZONE_NAME.matcher(text.replace(REPEAT, "")).replaceAll("")
                : text.replace(REPEAT, "");
        Matcher interval = INTERVAL.matcher(plain);
        return plain.length() <= 130 && interval.matches() ? interval.group(1) : plain;
    }

    static Optional<StepTime> parse(String text, Reading reading) {
        Matcher whole = WHOLE.matcher(text);
        if (whole.matches()) {
            return Optional.of(new StepTime(Kind.NUMBER, Long.parseLong(whole.group(1)), false, 0));
        }
        String start = start(text);
        Matcher interval = INTERVAL.matcher(
                start.length() < text.length()
                        ? ZONE_NAME.matcher(text.replace(REPEAT, "")).replaceAll("")
                        : "");
        Optional<StepTime> end = interval.matches() ? single(interval.group(2), reading) : Optional.empty();
        return single(start, reading)
                .filter(any -> end.isPresent() || !interval.matches())
                .map(time -> new StepTime(
                        time.kind,
                        time.value,
                        text.endsWith(REPEAT),
                        end.map(time::until).orElse(time.length)));
    }

    /** An interval of days may name its last day or the one after, so only one that ends at a time tells a length. */
    private long until(StepTime end) {
        if (end.kind == Kind.TIME_OF_DAY) {
            return Math.floorMod(end.value - value, DAY);
        }
        return end.length > 0 ? 0 : Math.max(0, end.value - value);
    }

    private static Optional<StepTime> single(String text, Reading reading) {
        Matcher week = WEEK.matcher(text);
        Matcher quarter = QUARTER.matcher(text);
        if (week.matches()) {
            LocalDate first =
                    LocalDate.of(Integer.parseInt(week.group("y")), 1, 4).with(DayOfWeek.MONDAY);
            LocalDate monday = first.plusWeeks(Long.parseLong(week.group("n")) - 1);
            boolean hasDay = week.group("d") != null;
            return Optional.of(new StepTime(
                            Kind.DATE,
                            DAY * (monday.toEpochDay() + (hasDay ? Long.parseLong(week.group("d")) - 1 : 0)),
                            false,
                            hasDay ? DAY : 7 * DAY))
                    .filter(any -> monday.get(IsoFields.WEEK_BASED_YEAR) == first.get(IsoFields.WEEK_BASED_YEAR));
        }
        if (quarter.matches()) {
            String year = quarter.group(1) == null ? quarter.group(3) : quarter.group(1);
            LocalDate first = LocalDate.of(
                    year == null ? reading.year : Integer.parseInt(year),
                    3 * Integer.parseInt(quarter.group(2)) - 2,
                    1);
            return Optional.of(new StepTime(
                    year == null ? Kind.SEASON : Kind.DATE,
                    DAY * first.toEpochDay(),
                    false,
                    DAY * ChronoUnit.DAYS.between(first, first.plusMonths(3))));
        }
        if (TIME.matcher(text).matches()) {
            return date("1970-01-01 " + text, Kind.TIME_OF_DAY, reading);
        }
        boolean isSeason = SEASON.matcher(text).matches()
                || (reading.namesDays && MONTH_AND_NUMBER.matcher(text).matches());
        return isSeason ? date(text + " " + reading.year, Kind.SEASON, reading) : date(text, Kind.DATE, reading);
    }

    /** Without an order, both must give the same date. */
    private static Optional<StepTime> date(String text, Kind kind, Reading reading) {
        List<Optional<Dates.Moment>> readings = reading.order
                .map(Stream::of)
                .orElseGet(() -> Arrays.stream(Dates.Order.values()))
                .map(order -> Dates.parse(text, order))
                .distinct()
                .toList();
        return readings.get(0)
                .filter(only -> readings.size() == 1)
                .map(date -> new StepTime(
                        kind,
                        date.second(),
                        false,
                        switch (date.precision()) {
                            case MONTHS ->
                                DAY
                                        * LocalDate.ofEpochDay(Math.floorDiv(date.second(), DAY))
                                                .lengthOfMonth();
                            case DAYS -> DAY;
                            default -> 0;
                        }));
    }

    /** Returns it without its length, so that all spellings of one step are equal. */
    StepTime moment() {
        return length == 0 ? this : new StepTime(kind, value, isRepeat, 0);
    }
}
