package org.proxsplit.energy.network;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Records;
import org.proxsplit.api.input.Wording;

/** The components of one kind, with their static and their time-varying attributes. A bad cell is an {@link InvalidInputException}. */
final class PypsaTable {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    /** PyPSA's own attributes that the model does not always need, and names too short to be slips. */
    private static final Pattern UNUSED = Pattern.compile(
            ".{0,4}|.*_opt|[a-z]_(nom|pu)(_[a-z]{3})?|q_set|v_(ang|mag)_.*|(efficiency|delay|cyclic_delay|bus)\\d*|.*_per_period|(min_)?(up|down)_time(_before)?|weight|unit|length|lifetime|discount_rate|num_parallel|tap_.*|(capital|overnight|fom|start_up|shut_down|stand_by)_cost|ramp_limit_(up|down|start_up|shut_down)|p_init");

    final String kind;
    final Records records;
    private final PypsaFolder folder;
    private final Map<String, Integer> columns = new HashMap<>();
    private final Map<String, Integer> rows = new HashMap<>();
    private final Map<String, Boolean> filled = new HashMap<>();
    private final Map<String, Map<String, Integer>> seriesColumns = new HashMap<>();

    PypsaTable(PypsaFolder folder, String kind, Records records) {
        this.folder = folder;
        this.kind = kind;
        this.records = records;
        for (int j = 1; j < records.names().size(); j++) {
            String name = records.names().get(j);
            if (columns.putIfAbsent(name, j) != null && !name.isEmpty()) {
                throw new InvalidInputException(records.fault(-1, j, "is given twice; remove one"));
            }
        }
        if (columns.containsKey("name") && !kind.equals("network") && !kind.equals("snapshots")) {
            throw new InvalidInputException(records.fault(
                    -1,
                    columns.get("name"),
                    "must be the first column, which PyPSA takes for the names; move it there"));
        }
        for (int row = 0; row < records.rows() && !kind.equals("snapshots"); row++) {
            Integer earlier = rows.putIfAbsent(name(row), row);
            if (earlier != null) {
                throw fault(row, "is already at " + records.places().apply(earlier) + "; remove or rename one");
            }
        }
    }

    String name(int row) {
        return records.texts().get(0).get(row);
    }

    /** Returns the rows of the active components. */
    IntStream active() {
        return IntStream.range(0, records.rows()).filter(row -> flag(row, "active", true));
    }

    Optional<Integer> row(String name) {
        return Optional.ofNullable(rows.get(name));
    }

    Set<String> names() {
        return rows.keySet();
    }

    InvalidInputException fault(int row, String message) {
        return new InvalidInputException(records.fault(row, Wording.quote(name(row)) + " " + message));
    }

    InvalidInputException fault(int row, String column, String message) {
        return columns.containsKey(column)
                ? new InvalidInputException(records.fault(row, columns.get(column), message))
                : fault(row, "has no " + column + ": " + message);
    }

    boolean has(String column) {
        filled.computeIfAbsent(column, any -> {
            return columns.containsKey(column)
                    && records.texts().get(columns.get(column)).stream().anyMatch(cell -> !cell.isEmpty());
        });
        return columns.containsKey(column);
    }

    /** A column that nothing asked for is ignored, as by PyPSA, but not in silence if it is spelt nearly as one that is absent. */
    void warnOfUnused() {
        List<String> absent = filled.keySet().stream()
                .filter(name -> !columns.containsKey(name))
                .sorted()
                .toList();
        for (int j = 1; j < records.names().size(); j++) {
            String name = records.names().get(j);
            String plain = PypsaFolder.plain(name);
            String advice = Wording.suggestion(plain, absent);
            if (!filled.containsKey(name)
                    && (absent.contains(plain)
                            || (advice.endsWith("?") && !UNUSED.matcher(name).matches()))) {
                folder.warn(records.fault(-1, j, "is ignored; " + advice));
            }
        }
    }

    String text(int row, String column) {
        return has(column)
                ? records.texts()
                        .get(Objects.requireNonNull(columns.get(column)))
                        .get(row)
                : "";
    }

    /** A text takes its default only if the whole column is blank. */
    String text(int row, String column, String fallback) {
        return has(column) && filled.getOrDefault(column, false) ? text(row, column) : fallback;
    }

    double number(int row, String column, double fallback) {
        String cell = text(row, column).strip();
        if (NUMBER.matcher(cell).matches()) {
            return Double.parseDouble(cell);
        }
        return switch (cell.toLowerCase(Locale.ROOT)) {
            case "", "nan" -> fallback;
            case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> throw fault(row, column, Wording.quote(cell) + " is not a number; correct it");
        };
    }

    boolean flag(int row, String column, boolean fallback) {
        String cell = text(row, column).strip();
        return switch (cell.toLowerCase(Locale.ROOT)) {
            case "" -> fallback;
            case "true", "1", "1.0" -> true;
            case "false", "0", "0.0" -> false;
            default -> throw fault(row, column, Wording.quote(cell) + " is neither True nor False; correct it");
        };
    }

    /** Returns an attribute at each snapshot. Blanks are allowed only where the default is NaN, which stands for no constraint. */
    IntToDoubleFunction series(int row, String attribute, double fallback) {
        return series(row, attribute, number(row, attribute, fallback), Double.isNaN(fallback));
    }

    IntToDoubleFunction series(int row, String attribute, double constant, boolean mayBeBlank) {
        Optional<Records> table = folder.series(kind, attribute);
        Integer column = seriesColumns
                .computeIfAbsent(attribute, any -> table.map(this::columnsOf).orElse(Map.of()))
                .get(name(row));
        if (column == null) {
            return snapshot -> constant;
        }
        double[] values = table.orElseThrow().numbers().get(column);
        for (int snapshot = 0; snapshot < values.length && !mayBeBlank; snapshot++) {
            if (!Double.isFinite(values[snapshot])) {
                throw new InvalidInputException(
                        table.orElseThrow().fault(snapshot, column, "is blank or infinite; fill in the value"));
            }
        }
        return snapshot -> values[snapshot];
    }

    private Map<String, Integer> columnsOf(Records table) {
        if (rows.containsKey(table.names().get(0))
                && !List.of("name", "snapshot").contains(table.names().get(0))) {
            throw new InvalidInputException(
                    table.fault(-1, 0, "is taken for the labels of the snapshots; put a column of labels before it"));
        }
        Map<String, Integer> found = new HashMap<>();
        for (int j = 1; j < table.names().size(); j++) {
            String name = table.names().get(j);
            if (found.put(name, j) != null) {
                throw new InvalidInputException(table.fault(-1, j, "is given twice; remove one"));
            }
            if (!rows.containsKey(name)) {
                folder.warn(table.fault(
                        -1,
                        j,
                        "is ignored, because " + kind + ".csv has no such name; "
                                + Wording.suggestion(name, rows.keySet())));
            }
        }
        return found;
    }
}
