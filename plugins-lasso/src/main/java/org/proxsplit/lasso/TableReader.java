package org.proxsplit.lasso;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Wording;
import org.proxsplit.lasso.table.Encoding;
import org.proxsplit.lasso.table.Table;

/** Reads the key {@code data} on one machine. The columns that other keys name are set apart, and the rest become features. */
final class TableReader {
    private static final String CHOICES =
            "fill it in, or add `missing: drop` to leave out such rows or `missing: mean` to fill in the column's mean";

    /** A column that a key names. */
    private record Role(String key, int column, boolean isLabel) {}

    private final Arguments arguments;
    private final Table table;
    private final Consumer<Fault> warnings;
    private final List<Fault> faults = new ArrayList<>();
    private final List<Role> roles = new ArrayList<>();

    /** For each column that gives features, whether it is a category. */
    private final Map<Integer, Boolean> used = new LinkedHashMap<>();

    private TableReader(Arguments arguments, Table table, Consumer<Fault> warnings) {
        this.arguments = arguments;
        this.table = table;
        this.warnings = warnings;
    }

    /** @throws InvalidInputException if it has faults */
    static Sample read(Arguments arguments, boolean hasClasses, Consumer<Fault> warnings) {
        return new TableReader(arguments, Table.read(LassoKeys.DATA.name(), arguments.get(LassoKeys.DATA)), warnings)
                .sample(hasClasses);
    }

    private void requireNoFaults() {
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
    }

    private Sample sample(boolean hasClasses) {
        ObservationReader.responseColumn(arguments, table, faults::add)
                .ifPresent(column -> roles.add(new Role(LassoKeys.RESPONSE.name(), column, hasClasses)));
        requireNoFaults();
        ObservationReader.namedColumns(arguments, table, faults::add)
                .forEach((key, column) ->
                        roles.add(new Role(key, column, key.startsWith(LassoKeys.CROSS_VALIDATION.name()))));
        chooseFeatures();
        int[] kept = keptRows();
        requireNoFaults();
        int[] positions = used.keySet().stream().mapToInt(Integer::intValue).toArray();
        Encoding encoding = new Encoding(used.entrySet().stream()
                .map(column -> new Encoding.Column(
                        table.names().get(column.getKey()),
                        column.getValue() ? levels(column.getKey(), kept) : List.of()))
                .toList());
        if (encoding.features().isEmpty()) {
            faults.add(
                    Fault.at(
                            LassoKeys.DATA,
                            "has no column beside the response that gives a feature; to segment a signal, give its file as `response` and remove `data`"));
        }
        Map<String, double[]> columns = roles.stream().collect(Collectors.toMap(Role::key, role -> values(role, kept)));
        requireNoFaults();
        arguments
                .get(LassoKeys.DATA)
                .leaveOut(
                        table.rows() - kept.length,
                        table.names().size()
                                - used.size()
                                - roles.stream().map(Role::column).distinct().count());
        return new Sample(
                encoding.isNumeric() && table.matrix().isPresent()
                        ? table.matrix().get().select(positions).values()
                        : encoding.encode(table, positions, kept),
                encoding,
                Objects.requireNonNull(columns.get(LassoKeys.RESPONSE.name())),
                hasClasses ? table.levels(roles.get(0).column, kept) : List.of(),
                kept,
                columns,
                0,
                table.rows());
    }

    private void chooseFeatures() {
        Set<Integer> declared = arguments.given(LassoKeys.CATEGORIES).orElse(List.of()).stream()
                .flatMap(name ->
                        ObservationReader.column(LassoKeys.CATEGORIES.name(), name, table, faults::add).stream())
                .collect(Collectors.toSet());
        Set<Integer> apart = roles.stream().map(Role::column).collect(Collectors.toSet());
        for (int j = 0; j < table.names().size(); j++) {
            Table.Kind kind = declared.contains(j) ? Table.Kind.LEVELS : table.kindOf(j);
            if (apart.contains(j)) {
                continue;
            }
            if (kind == Table.Kind.NUMBERS || kind == Table.Kind.LEVELS) {
                used.put(j, kind == Table.Kind.LEVELS);
            } else {
                warnings.accept(
                        table.fault(
                                -1,
                                j,
                                "holds " + (kind == Table.Kind.DATES ? "dates" : "a different text in every row")
                                        + ", so it is left out; name it under `categories` to use it, or under the file's `ignore` to confirm"));
            }
        }
    }

    /** No mean stands in for a missing response, weight, offset or event. */
    private int[] keptRows() {
        String rule = arguments.given(LassoKeys.MISSING).orElse("");
        BitSet dropped = new BitSet();
        if (table.matrix().isEmpty()) {
            roles.forEach(role -> gaps(role.column, !role.isLabel, rule.isEmpty(), dropped));
            used.forEach((column, isCategory) ->
                    gaps(column, !isCategory, rule.isEmpty(), rule.equals(LassoKeys.MEAN) ? new BitSet() : dropped));
        }
        if (dropped.cardinality() == table.rows() && faults.isEmpty()) {
            faults.add(
                    Fault.at(
                            LassoKeys.MISSING,
                            "leaves no row, since each has a missing cell; leave out the emptiest columns with the file's `ignore`"));
        } else if (rule.equals(LassoKeys.MEAN) && !dropped.isEmpty()) {
            warnings.accept(Fault.at(
                    LassoKeys.MISSING,
                    "fills in only features, so it leaves out " + Wording.count(dropped.cardinality(), "row")
                            + " without a response, weight, offset or event"));
        }
        return IntStream.range(0, table.rows()).filter(i -> !dropped.get(i)).toArray();
    }

    private void gaps(int column, boolean amongNumbers, boolean areFaults, BitSet dropped) {
        int[] rows = IntStream.range(0, table.rows())
                .filter(i -> table.isMissing(i, column, amongNumbers))
                .toArray();
        Arrays.stream(rows).forEach(dropped::set);
        if (areFaults) {
            faults.addAll(table.faults(
                    column,
                    rows,
                    row -> (table.label(row, column).isEmpty()
                                    ? "is blank; "
                                    : "is " + Wording.quote(table.label(row, column)) + "; ")
                            + CHOICES));
        } else if (rows.length == table.rows()) {
            warnings.accept(table.fault(-1, column, "has no values; fill it in, or list it under the file's `ignore`"));
        }
    }

    private List<String> levels(int column, int[] kept) {
        List<String> levels = table.levels(column, kept);
        if (levels.size() > Math.max(20, kept.length / 2)) {
            warnings.accept(
                    table.fault(
                            -1,
                            column,
                            "has " + levels.size() + " levels in " + kept.length
                                    + " rows, each of which becomes a feature; if it only names the rows, list it under the file's `ignore`"));
        }
        warnOfSpellings(column, levels);
        return levels.isEmpty() ? List.of("") : levels;
    }

    /** Levels that differ only in case, width, spacing or a final full stop are seldom meant to differ, but may be, as the alleles A and a. */
    private void warnOfSpellings(int column, List<String> levels) {
        Map<String, String> seen = new HashMap<>();
        for (String level : levels) {
            String plain = Normalizer.normalize(level, Normalizer.Form.NFKC)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[\\s\\p{C}]|\\.$", "");
            String other = seen.putIfAbsent(plain, level);
            if (other != null) {
                warnings.accept(table.fault(
                        -1,
                        column,
                        "has " + Wording.quote(other) + " and " + Wording.quote(level)
                                + ", which are taken as different levels; if they mean the same, spell them alike"));
                return;
            }
        }
    }

    private double[] values(Role role, int[] kept) {
        int j = role.column;
        if (role.isLabel) {
            List<String> levels = table.levels(j, kept);
            warnOfSpellings(j, levels);
            Map<String, Integer> places =
                    IntStream.range(0, levels.size()).boxed().collect(Collectors.toMap(levels::get, k -> k));
            return Arrays.stream(kept)
                    .mapToDouble(i -> places.getOrDefault(table.label(i, j), 0))
                    .toArray();
        }
        IntToDoubleFunction value = i -> Double.isNaN(table.number(i, j))
                ? Map.of("Yes", 1.0, "No", 0.0).getOrDefault(table.label(i, j), Double.NaN)
                : table.number(i, j);
        String advice = role.key.equals(LassoKeys.RESPONSE.name())
                ? " or, for classes, add `loss: logistic` or `loss: multinomial`"
                : "";
        faults.addAll(table.faults(
                j,
                Arrays.stream(kept)
                        .filter(i -> Double.isNaN(value.applyAsDouble(i)))
                        .toArray(),
                row -> Wording.quote(table.label(row, j)) + " is not a finite number; correct it" + advice));
        return Arrays.stream(kept).mapToDouble(value).toArray();
    }
}
