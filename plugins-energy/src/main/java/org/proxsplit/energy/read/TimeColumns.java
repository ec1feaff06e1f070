package org.proxsplit.energy.read;

import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.input.Dates;
import org.proxsplit.api.input.Wording;

/** Finds the steps of a series, whatever their column is called and over however many columns they are spread. */
record TimeColumns(SeriesColumns table, IntPredicate isFree, InputFaults notes) {
    private static final String HOUR = "h|hr|he|hours?(_?(end|beginn?|start)(ing)?|_of_day)?|stunde|heure|hora|ora|uur";
    private static final String PERIOD = "(.*_)?period|interval|block|slot";
    private static final int MINUTES = 24 * 60;
    private static final String COUNT = HOUR
            + "|period|t|time(_?steps?|stamp)?|steps|stage|snapshots?|days?|date|weeks?|months?|quarter|year|interval";

    /** Gives the meaning step to one column, if it finds any. */
    void find() {
        OptionalInt given = table.named(Horizon.COLUMN);
        if (given.isEmpty() && (table.named(ZoneSeries.NODE).isPresent() || fromCalendar())) {
            return;
        }
        OptionalInt dates = given.isPresent() ? given : times(kind -> kind != StepTime.Kind.TIME_OF_DAY);
        OptionalInt found = dates.isPresent() ? dates : times(kind -> true);
        if (found.isPresent()) {
            int column = found.getAsInt();
            table.meanings.set(column, Horizon.COLUMN);
            if (first(column).filter(time -> time.length() == StepTime.DAY).isPresent()) {
                withHours(column, row -> table.cell(row, column));
            }
            return;
        }
        OptionalInt named = named(COUNT);
        if (named.isPresent()) {
            fromNumbers(named.getAsInt());
        } else if (isFree.test(0)
                && !table.isText(0)
                && table.meanings.size() > 1
                && Arrays.stream(table.numbers.get(0)).allMatch(value -> value % 1 == 0)) {
            notes.warn(table.records.fault(
                    -1, 0, "is no zone, so it was taken for the steps; to confirm that, call it step"));
            fromNumbers(0);
        }
    }

    /** Numbers such as 20270331 are dates, and those of ten digits are the seconds of Unix. */
    private void fromNumbers(int column) {
        Predicate<String> allMatch = form -> IntStream.range(0, table.records.rows())
                .allMatch(row -> table.cell(row, column).matches(form));
        UnaryOperator<String> spelled = allMatch.test("(19|20)\\d\\d(0[1-9]|1[0-2])[0-3]\\d")
                ? day -> day.replaceFirst("(....)(..)", "$1-$2-")
                : allMatch.test("[1-3]\\d{9}")
                        ? second ->
                                Instant.ofEpochSecond(Long.parseLong(second)).toString()
                        : UnaryOperator.identity();
        table.setSteps(column, row -> spelled.apply(table.cell(row, column)));
    }

    /** Numbered periods divide a day evenly. Those beyond the usual number are the extra hour of the clock change. */
    private boolean withPeriods(int column, IntFunction<String> date) {
        OptionalInt found = named(PERIOD);
        if (found.isEmpty() || table.isText(found.getAsInt())) {
            return false;
        }
        double[] periods = table.numbers.get(found.getAsInt());
        double first = Math.min(1, Arrays.stream(periods).min().orElseThrow());
        double[] lasts = IntStream.range(0, periods.length)
                .boxed()
                .collect(Collectors.toMap(date::apply, row -> periods[row], Math::max))
                .values()
                .stream()
                .mapToDouble(last -> last)
                .sorted()
                .toArray();
        double count = lasts.length == 1 && lasts[0] <= 25 ? 24 : lasts[lasts.length / 2] - first + 1;
        if (!(MINUTES % count == 0 && first >= 0)) {
            notes.fault(table.records.fault(
                    -1, found.getAsInt(), "does not divide the days into whole minutes; give the time of day instead"));
        } else if (count != 24) {
            notes.warn(table.records.fault(
                    -1,
                    found.getAsInt(),
                    "was taken to divide each day into " + Wording.number(count) + " equal periods"));
        }
        table.setSteps(column, row -> {
            long minute = (long) ((periods[row] - first) * MINUTES / count);
            return String.format(
                    Locale.ROOT,
                    "%s %02d:%02d%s",
                    date.apply(row),
                    minute / 60 - (minute < MINUTES ? 0 : 1),
                    minute % 60,
                    minute < MINUTES ? "" : StepTime.REPEAT);
        });
        table.meanings.set(found.getAsInt(), SeriesColumns.UNUSED);
        return true;
    }

    private OptionalInt named(String pattern) {
        return table.all()
                .filter(j -> isFree.test(j)
                        && !table.isKey(j)
                        && InputTable.normal(
                                        HeaderUnit.of(table.meanings.get(j)).name())
                                .matches(pattern))
                .findFirst();
    }

    private Optional<StepTime> first(int column) {
        String text = table.cell(0, column);
        return Arrays.stream(Dates.Order.values())
                .flatMap(order -> Stream.of(true, false)
                        .flatMap(days ->
                                StepTime.parse(text, new StepTime.Reading(Optional.of(order), days, 2000)).stream()))
                .findFirst();
    }

    private OptionalInt times(Predicate<StepTime.Kind> isWanted) {
        return table.all()
                .filter(j -> table.isText(j)
                        && isFree.test(j)
                        && !table.isKey(j)
                        && first(j).filter(time -> time.kind() != StepTime.Kind.NUMBER && isWanted.test(time.kind()))
                                .isPresent())
                .findFirst();
    }

    /** Takes columns such as year, month and day, unless one has whole dates. */
    private boolean fromCalendar() {
        OptionalInt year = named("year|yr");
        OptionalInt part = named("month|mon|week|quarter");
        if (year.isEmpty()
                || part.isEmpty()
                || times(kind -> kind == StepTime.Kind.DATE).isPresent()) {
            return false;
        }
        int month = named("month|mon").orElse(part.getAsInt());
        String mark = switch (InputTable.normal(table.meanings.get(month)).charAt(0)) {
            case 'w' -> "W";
            case 'q' -> "Q";
            default -> "";
        };
        OptionalInt day = mark.isEmpty() ? named("day") : OptionalInt.empty();
        IntFunction<String> date = row -> table.cell(row, year.getAsInt()) + "-" + mark
                + (mark.equals("Q") ? table.cell(row, month).replace("Q", "") : padded(table.cell(row, month)))
                + (day.isPresent() ? "-" + padded(table.cell(row, day.getAsInt())) : "");
        if (day.isEmpty() || !withHours(year.getAsInt(), date)) {
            table.setSteps(year.getAsInt(), date);
        }
        table.meanings.set(month, SeriesColumns.UNUSED);
        day.ifPresent(column -> table.meanings.set(column, SeriesColumns.UNUSED));
        return true;
    }

    /** Adds a column of hours or times of day to the dates, and tells whether there is one. The 25th hour of a day is the extra one of the clock change. */
    private boolean withHours(int column, IntFunction<String> date) {
        OptionalInt clock = times(kind -> kind == StepTime.Kind.TIME_OF_DAY);
        OptionalInt hours = clock.isPresent() ? clock : named(HOUR);
        OptionalInt minutes = clock.isPresent() ? OptionalInt.empty() : named("min|minute");
        if (hours.isPresent()) {
            table.setSteps(column, row -> {
                String hour = table.cell(row, hours.getAsInt());
                return date.apply(row) + " "
                        + (clock.isPresent()
                                ? hour.replaceFirst(" ?- ?", " - ")
                                : hour.equals("25")
                                        ? "24:00" + StepTime.REPEAT
                                        : padded(hour) + ":"
                                                + (minutes.isPresent()
                                                        ? padded(table.cell(row, minutes.getAsInt()))
                                                        : "00"));
            });
            IntStream.concat(hours.stream(), minutes.stream())
                    .forEach(used -> table.meanings.set(used, SeriesColumns.UNUSED));
        }
        return hours.isPresent() || withPeriods(column, date);
    }

    private static String padded(String number) {
        return number.length() == 1 ? "0" + number : number;
    }
}
