package org.proxsplit.energy.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.input.Records;
import org.proxsplit.api.input.Wording;
import org.proxsplit.operators.kernel.Vectors;

/** Turns a table with a row for each zone into one with a column for each. */
final class LongLayout {
    private static final Pattern VALUE = Pattern.compile(".*(value|demand|load|inflow).*|[kmg]wh?");

    private LongLayout() {}

    /** Returns a table that has a column for each step, or for each hour of a date, with a row for each instead. */
    static Records ofStepsAcross(Records wide, int[] steps) {
        int[] labels = IntStream.range(0, wide.names().size())
                .filter(j -> Arrays.binarySearch(steps, j) < 0)
                .toArray();
        int rows = wide.rows() * steps.length;
        List<List<String>> texts = new ArrayList<>(Arrays.stream(labels)
                .mapToObj(j -> IntStream.range(0, rows)
                        .mapToObj(k -> wide.texts().get(j).get(k / steps.length))
                        .toList())
                .toList());
        texts.add(IntStream.range(0, rows)
                .mapToObj(k -> wide.names().get(steps[k % steps.length]))
                .toList());
        texts.add(List.of());
        List<double[]> numbers = new ArrayList<>(Collections.nCopies(labels.length + 1, new double[0]));
        numbers.add(Vectors.tabulate(rows, k -> wide.numbers().get(steps[k % steps.length])[k / steps.length]));
        return new Records(
                wide.key(),
                Stream.concat(
                                Arrays.stream(labels).mapToObj(wide.names()::get),
                                Stream.of(
                                        Arrays.stream(labels)
                                                        .anyMatch(j -> StepTime.isTime(wide.texts()
                                                                .get(j)
                                                                .get(0)))
                                                ? "hour"
                                                : Horizon.COLUMN,
                                        "value"))
                        .toList(),
                rows,
                texts,
                numbers,
                row -> wide.places().apply(row < 0 ? row : row / steps.length));
    }

    /** Each zone's column gets the header of the values, for its unit. */
    static SeriesColumns pivoted(SeriesColumns table, int zones, InputFaults notes) {
        int[] keys = table.all().filter(table::isKey).toArray();
        int[] numeric = table.all()
                .filter(j -> !table.isText(j) && !table.meanings.get(j).isEmpty())
                .toArray();
        int[] values = numeric.length == 1
                ? numeric
                : Arrays.stream(numeric)
                        .filter(j -> VALUE.matcher(InputTable.normal(
                                        HeaderUnit.of(table.meanings.get(j)).name()))
                                .matches())
                        .toArray();
        if (values.length != 1) {
            notes.fault(
                    table.records.fault(
                            -1,
                            "has a row for each zone, and so needs one column of values; call that one value, or leave the others out with `ignore`"));
        }
        Arrays.stream(numeric)
                .filter(j -> values.length == 1 && j != values[0])
                .forEach(j -> notes.warn(table.records.fault(
                        -1,
                        j,
                        "is left out, since the values are in " + Wording.quote(table.meanings.get(values[0])))));
        if (values.length == 1
                && !VALUE.matcher(InputTable.normal(table.meanings.get(values[0])))
                        .matches()) {
            notes.warn(table.records.fault(
                    -1, values[0], "is the only column of numbers, so it was taken for the " + table.records.key()));
        }
        Map<List<String>, Integer> places = new HashMap<>();
        List<Integer> firsts = new ArrayList<>();
        int[] placeOf = IntStream.range(0, table.records.rows())
                .map(row -> places.computeIfAbsent(
                        Arrays.stream(keys).mapToObj(j -> table.cell(row, j)).toList(), any -> {
                            firsts.add(row);
                            return firsts.size() - 1;
                        }))
                .toArray();
        Map<String, double[]> byZone = new LinkedHashMap<>();
        Map<List<?>, Integer> given = new HashMap<>();
        for (int row = 0; row < placeOf.length && values.length == 1; row++) {
            String zone = table.cell(row, zones);
            Integer earlier = given.putIfAbsent(List.of(zone, placeOf[row]), row);
            if (earlier != null || zone.isEmpty()) {
                notes.fault(table.records.fault(
                        row,
                        earlier == null
                                ? "has no zone; fill it in"
                                : "repeats the zone and the keys of "
                                        + table.records.places().apply(earlier) + "; remove one of the rows"));
            }
            byZone.computeIfAbsent(zone, any -> Vectors.filled(firsts.size(), Double.NaN))[placeOf[row]] =
                    table.numbers.get(values[0])[row];
        }
        String header = values.length == 1 ? table.meanings.get(values[0]) : "";
        String unit =
                header.matches("(?i)[kmg]wh?") ? header : HeaderUnit.of(header).unit();
        SeriesColumns pivoted = new SeriesColumns(new Records(
                table.records.key(),
                Stream.concat(
                                Arrays.stream(keys).mapToObj(table.meanings::get),
                                byZone.keySet().stream().map(zone -> unit.isEmpty() ? zone : zone + " [" + unit + "]"))
                        .toList(),
                firsts.size(),
                Stream.concat(
                                Arrays.stream(keys)
                                        .mapToObj(j -> firsts.stream()
                                                .map(row -> table.cell(row, j))
                                                .toList()),
                                byZone.keySet().stream().map(zone -> List.<String>of()))
                        .toList(),
                Stream.concat(Arrays.stream(keys).mapToObj(j -> new double[0]), byZone.values().stream())
                        .toList(),
                row -> table.records.places().apply(row < 0 ? row : firsts.get(row))));
        Collections.copy(pivoted.meanings.subList(keys.length, pivoted.meanings.size()), List.copyOf(byZone.keySet()));
        pivoted.unit = table.unit;
        return pivoted;
    }
}
