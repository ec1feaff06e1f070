package org.proxsplit.energy.read;

import java.time.Year;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Dates;
import org.proxsplit.api.input.Wording;

/** The steps of a study in increasing order. They are whole numbers or times, and one step may be spelled in several ways. */
final class Horizon {
    static final String COLUMN = "step";

    /** A day or a month is this share of its length at least, allowing for a change of the clocks. */
    private static final double SHORTEST = 23.0 / 24;

    private record Spelling(String text, Optional<Dates.Order> order) {}

    /** Where a step is first named. */
    private record Mention(StepTime time, InputTable sheet, int row) {}

    final StepLengths lengths;

    private final List<String> names;
    private final Map<StepTime, Integer> positions = new HashMap<>();
    private final Map<Spelling, Optional<StepTime>> parsed = new HashMap<>();
    private final Map<InputTable, Optional<Dates.Order>> orders = new HashMap<>();
    private final Set<InputTable> doubted = new HashSet<>();
    private final Optional<Dates.Order> given;
    private final Optional<Dates.Order> shown;
    private final boolean namesDays;
    private final int year;

    /** Gathers the steps of these tables. If there is none, the steps are the levels of the tree, counted from 1. */
    Horizon(List<InputTable> sheets, int levels, Arguments arguments) {
        given = arguments.given(EnergyKeys.DATE_ORDER).map(word -> Dates.Order.valueOf(word.toUpperCase(Locale.ROOT)));
        List<String> texts = sheets.stream().flatMap(Horizon::steps).distinct().toList();
        shown = evidence(texts.stream());
        namesDays = namesDays(texts);
        year = texts.stream().anyMatch(text -> text.matches("(?i)feb\\D*29|29\\W*feb\\D*")) ? 2000 : 2001;
        Map<StepTime, Mention> found = new LinkedHashMap<>();
        sheets.stream().filter(sheet -> sheet.has(COLUMN)).forEach(sheet -> gather(sheet, found));
        List<Mention> mentions = inOrder(List.copyOf(found.values()));
        List<StepTime> times = mentions.isEmpty()
                ? IntStream.rangeClosed(1, levels)
                        .mapToObj(level -> new StepTime(StepTime.Kind.NUMBER, level, false, 0))
                        .toList()
                : mentions.stream().map(Mention::time).toList();
        names = mentions.isEmpty()
                ? times.stream().map(time -> Long.toString(time.value())).toList()
                : mentions.stream()
                        .map(first -> first.sheet.text(first.row, COLUMN))
                        .toList();
        IntStream.range(0, times.size())
                .forEach(step -> positions.put(times.get(step).moment(), step));
        lengths = new StepLengths(
                times,
                mentions.isEmpty() ? 0 : period(times.get(0)),
                names.stream().limit(1).allMatch(StepTime::isLocal));
        int[] gaps = lengths.afterGaps();
        if (gaps.length > 0 && !arguments.get(EnergyKeys.HOURS_FROM_DATES)) {
            mentions.get(gaps[0])
                    .sheet
                    .warn(
                            mentions.get(gaps[0]).row,
                            "step %s follows %s after an unusual gap%s; if a step is missing add it, since all are taken to be equally long%s"
                                    .formatted(
                                            names.get(gaps[0]),
                                            names.get(gaps[0] - 1),
                                            gaps.length > 1 ? ", as do " + (gaps.length - 1) + " more" : "",
                                            lengths.areTimes() ? " without `hours_from_dates: true`" : ""));
        }
        if (namesDays && !mentions.isEmpty()) {
            mentions.get(0)
                    .sheet
                    .warn(
                            mentions.get(0).row,
                            Wording.quote(names.get(0))
                                    + " was read as a day; if it is a month, write its year with four digits");
        }
    }

    private void gather(InputTable sheet, Map<StepTime, Mention> found) {
        for (int row = 0; row < sheet.rows(); row++) {
            StepTime time = time(sheet, row).orElse(null);
            if (time != null
                    && !found.isEmpty()
                    && time.kind() != found.keySet().iterator().next().kind()) {
                sheet.fault(
                        row,
                        COLUMN,
                        (time.kind() == StepTime.Kind.NUMBER
                                                || found.keySet()
                                                                .iterator()
                                                                .next()
                                                                .kind()
                                                        == StepTime.Kind.NUMBER
                                        ? "mixes dates and numbers"
                                        : "mixes times with and without a year or a day")
                                + " as steps; use one kind throughout");
            } else if (time != null) {
                found.putIfAbsent(time.moment(), new Mention(time, sheet, row));
            }
        }
    }

    /** Jan 27, Feb 27 and Mar 27 are months. Steps that would be more than half a year apart as months are days. */
    private static boolean namesDays(List<String> texts) {
        if (texts.isEmpty()
                || !texts.stream()
                        .allMatch(
                                text -> StepTime.MONTH_AND_NUMBER.matcher(text).matches())) {
            return false;
        }
        long[] months = texts.stream()
                .flatMap(text -> Dates.parse(text, Dates.Order.DAY_FIRST).stream())
                .mapToLong(Dates.Moment::second)
                .sorted()
                .toArray();
        return (months.length < texts.size()
                        || IntStream.range(1, months.length)
                                .anyMatch(k -> months[k] - months[k - 1] > 185 * StepTime.DAY))
                && texts.stream()
                        .allMatch(text ->
                                StepTime.parse(text, StepTime.Reading.ANY).isPresent());
    }

    private long period(StepTime time) {
        return switch (time.kind()) {
            case SEASON -> StepTime.DAY * Year.of(year).length();
            case TIME_OF_DAY -> StepTime.DAY;
            default -> 0;
        };
    }

    /** A repeated hour follows the first whole. Steps with no year or no day keep the order of their rows, if that goes round once: October to September is a year. */
    private List<Mention> inOrder(List<Mention> mentions) {
        NavigableSet<Long> repeats = mentions.stream()
                .filter(each -> each.time.isRepeat())
                .map(each -> each.time.value())
                .collect(Collectors.toCollection(TreeSet::new));
        long[] values = mentions.stream().mapToLong(each -> each.time.value()).toArray();
        boolean goesRound = values.length > 0
                && period(mentions.get(0).time) > 0
                && values[values.length - 1] < values[0]
                && IntStream.range(1, values.length)
                                .filter(k -> values[k] < values[k - 1])
                                .count()
                        == 1;
        return goesRound
                ? mentions
                : mentions.stream()
                        .sorted(Comparator.<Mention>comparingLong(each -> each.time.isRepeat()
                                        ? Objects.requireNonNull(repeats.lower(each.time.value() + ClockChanges.HOUR))
                                        : each.time.value())
                                .thenComparing(each -> each.time.isRepeat())
                                .thenComparingLong(each -> each.time.value()))
                        .toList();
    }

    List<String> names() {
        return names;
    }

    /** Returns the position of a row's step, or −1 after noting a fault. */
    int of(InputTable sheet, int row) {
        StepTime time = time(sheet, row).orElse(null);
        if (time == null) {
            return -1;
        }
        Integer step = positions.get(time.moment());
        String text = sheet.text(row, COLUMN);
        if (step == null && !names.isEmpty()) {
            sheet.fault(
                    row,
                    COLUMN,
                    "%s is not a step of the study, which runs from %s to %s; correct it"
                            .formatted(Wording.quote(text), names.get(0), names.get(names.size() - 1)));
        } else if (step != null
                && step + 1 < names.size()
                && !text.equals(names.get(step))
                && lengths.spacings[step] < SHORTEST * (double) time.length()) {
            sheet.fault(
                    row,
                    COLUMN,
                    "%s spans several steps; give a row for each, written as %s"
                            .formatted(Wording.quote(text), names.get(step + 1)));
        }
        return step == null ? -1 : step;
    }

    private static Stream<String> steps(InputTable sheet) {
        return IntStream.range(0, sheet.has(COLUMN) ? sheet.rows() : 0)
                .mapToObj(row -> sheet.optionalText(row, COLUMN));
    }

    static Optional<Dates.Order> evidence(Stream<String> texts) {
        return Dates.evidence(texts.filter(text -> text.length() > 5).map(StepTime::start));
    }

    /** A table's own dates settle their order. Failing that the key does, and then the dates of demand and inflow. */
    private Optional<StepTime> time(InputTable sheet, int row) {
        String text = sheet.text(row, COLUMN);
        Optional<Dates.Order> order = orders.computeIfAbsent(
                sheet, own -> evidence(steps(own)).or(() -> given).or(() -> shown));
        Optional<StepTime> time = parsed.computeIfAbsent(
                new Spelling(text, order), any -> StepTime.parse(text, new StepTime.Reading(order, namesDays, year)));
        boolean isDoubtful = time.isEmpty()
                && order.isEmpty()
                && StepTime.parse(text, new StepTime.Reading(Optional.of(Dates.Order.DAY_FIRST), namesDays, year))
                        .isPresent();
        if (isDoubtful && doubted.add(sheet)) {
            sheet.fault(
                    row,
                    COLUMN,
                    Wording.quote(text)
                            + " may have the day or the month first; add date_order: day_first or date_order: month_first to the problem file");
        } else if (time.isEmpty() && !isDoubtful && !text.isEmpty()) {
            sheet.fault(
                    row,
                    COLUMN,
                    Wording.quote(text)
                            + " is neither a whole number nor a date in the order of the others; write it as 7, 2025-03, 2025-03-31 or 2025-03-31 14:00");
        }
        return time;
    }
}
