package org.proxsplit.energy.read;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Wording;

/** The steps of a study in increasing order. They are whole numbers or dates, and one step may be spelled in several ways. */
final class Horizon {
    static final String COLUMN = "step";

    private static final Pattern WHOLE = Pattern.compile("([+-]?\\d{1,15})(?:[.,]0*)?");
    private static final String TIME =
            "(?:[T ]+(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:\\.0+)?)? ?(?<offset>Z|[+-]\\d\\d(?::?\\d\\d)?)?)?";
    private static final List<Pattern> DATES = List.of(
            Pattern.compile("(?<year>\\d{4})[-/](?<month>\\d\\d?)(?:[-/](?<day>\\d\\d?))?" + TIME),
            Pattern.compile("(?<day>\\d\\d?)\\.(?<month>\\d\\d?)\\.(?<year>\\d{4})" + TIME));

    /** Two steps this many times further apart than is usual suggest that one between them is missing. */
    private static final double GAP = 1.5;

    /** In seconds, allowing for a change of the clocks. */
    private static final long SHORTEST_DAY = 23 * 3600;

    private static final long SHORTEST_MONTH = 28 * SHORTEST_DAY;

    private record Moment(boolean isDate, long value) {}

    private final List<Moment> moments;
    private final List<String> names;
    private final Map<Moment, Integer> positions = new HashMap<>();
    private final Map<String, Optional<Moment>> parsed = new HashMap<>();

    /** Gathers the steps of these tables. If there is none, the steps are the levels of the tree, counted from 1. */
    Horizon(List<Sheet> sheets, int levels) {
        Map<Moment, String> found = new TreeMap<>(Comparator.comparing(Moment::value));
        Map<Moment, Consumer<String>> warners = new HashMap<>();
        Boolean areDates = null;
        for (Sheet sheet : sheets) {
            for (int row = 0; sheet.has(COLUMN) && row < sheet.rows(); row++) {
                Moment moment = moment(sheet, row).orElse(null);
                if (moment != null && areDates != null && moment.isDate() != areDates) {
                    sheet.fault(row, COLUMN, "mixes dates and numbers as steps; use one kind throughout");
                } else if (moment != null && found.putIfAbsent(moment, sheet.text(row, COLUMN)) == null) {
                    areDates = moment.isDate();
                    int at = row;
                    warners.put(moment, message -> sheet.warn(at, message));
                }
            }
        }
        IntStream.rangeClosed(1, found.isEmpty() ? levels : 0)
                .forEach(level -> found.put(new Moment(false, level), Integer.toString(level)));
        moments = List.copyOf(found.keySet());
        names = List.copyOf(found.values());
        IntStream.range(0, moments.size()).forEach(step -> positions.put(moments.get(step), step));
        firstGap()
                .ifPresent(step -> Objects.requireNonNull(warners.get(moments.get(step)))
                        .accept(
                                "step %s follows %s after an unusual gap; if a step is missing add it, since all are taken to be equally long"
                                        .formatted(names.get(step), names.get(step - 1))));
    }

    private OptionalInt firstGap() {
        IntToDoubleFunction gapBefore = step ->
                (double) (moments.get(step).value() - moments.get(step - 1).value());
        double[] gaps = IntStream.range(1, moments.size())
                .mapToDouble(gapBefore)
                .sorted()
                .toArray();
        return IntStream.range(1, moments.size())
                .filter(step -> gapBefore.applyAsDouble(step) > GAP * gaps[(gaps.length - 1) / 2])
                .findFirst();
    }

    List<String> names() {
        return names;
    }

    /** Returns the position of a row's step, or −1 after noting a fault. */
    int of(Sheet sheet, int row) {
        Moment moment = moment(sheet, row).orElse(null);
        if (moment == null) {
            return -1;
        }
        Integer step = positions.get(moment);
        String text = sheet.text(row, COLUMN);
        if (step == null && !names.isEmpty()) {
            sheet.fault(
                    row,
                    COLUMN,
                    "%s is not a step of the study, which runs from %s to %s; correct it"
                            .formatted(Wording.quote(text), names.get(0), names.get(names.size() - 1)));
        } else if (step != null
                && moment.isDate()
                && step + 1 < names.size()
                && !text.equals(names.get(step))
                && spansNext(text, step)) {
            sheet.fault(
                    row,
                    COLUMN,
                    "%s spans several steps; give a row for each, written as %s"
                            .formatted(Wording.quote(text), names.get(step + 1)));
        }
        return step == null ? -1 : step;
    }

    /** Tells whether a date names a whole month or day within which the next step also begins. */
    private boolean spansNext(String date, int step) {
        long span = date.contains(":") ? 0 : date.matches("\\d{4}[-/]\\d\\d?") ? SHORTEST_MONTH : SHORTEST_DAY;
        return moments.get(step + 1).value() - moments.get(step).value() < span;
    }

    private Optional<Moment> moment(Sheet sheet, int row) {
        String text = sheet.text(row, COLUMN);
        Optional<Moment> moment = parsed.computeIfAbsent(text, Horizon::parse);
        if (moment.isEmpty() && !text.isEmpty()) {
            sheet.fault(
                    row,
                    COLUMN,
                    Wording.quote(text)
                            + " is neither a whole number nor a date in a known order; write it as 7, 2025-03, 2025-03-31 or 2025-03-31 14:00");
        }
        return moment;
    }

    private static Optional<Moment> parse(String text) {
        Matcher whole = WHOLE.matcher(text);
        if (whole.matches()) {
            return Optional.of(new Moment(false, Long.parseLong(whole.group(1))));
        }
        return DATES.stream()
                .map(pattern -> pattern.matcher(text))
                .filter(Matcher::matches)
                .findFirst()
                .flatMap(Horizon::date);
    }

    private static Optional<Moment> date(Matcher parts) {
        BiFunction<String, Integer, Integer> part =
                (name, absent) -> parts.group(name) == null ? absent : Integer.valueOf(parts.group(name));
        try {
            LocalDateTime time = LocalDateTime.of(
                    part.apply("year", 0),
                    part.apply("month", 1),
                    part.apply("day", 1),
                    part.apply("hour", 0),
                    part.apply("minute", 0),
                    part.apply("second", 0));
            return Optional.of(new Moment(
                    true, time.toEpochSecond(ZoneOffset.of(Objects.requireNonNullElse(parts.group("offset"), "Z")))));
        } catch (DateTimeException impossible) {
            return Optional.empty();
        }
    }
}
