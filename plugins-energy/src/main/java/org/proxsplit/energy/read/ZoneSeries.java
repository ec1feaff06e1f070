package org.proxsplit.energy.read;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.proxsplit.api.input.Wording;

/** Demand or inflow: for each key, one value a zone. */
final class ZoneSeries {
    static final String NODE = "node";
    static final String SCENARIO = "scenario";
    static final String OUTCOME = "outcome";
    static final List<String> KEY_COLUMNS = List.of(SCENARIO, Horizon.COLUMN, OUTCOME, NODE);

    /** How the key columns describe the future. */
    enum Keying {
        KNOWN("", true),
        NODES(NODE, false),
        PATHS(SCENARIO, true),
        OUTCOMES(OUTCOME, true);

        final String label;
        final boolean hasSteps;

        Keying(String label, boolean hasSteps) {
            this.label = label;
            this.hasSteps = hasSteps;
        }

        boolean fits(InputTable sheet) {
            return KEY_COLUMNS.stream()
                    .allMatch(key -> sheet.has(key) == (key.equals(label) || (hasSteps && key.equals(Horizon.COLUMN))));
        }
    }

    /** A row's scenario, outcome or node, if it has one, and its step, if it has one. */
    record Key(String label, int step) {}

    final InputTable sheet;
    final Keying keying;
    private final Horizon steps;
    private final int zones;
    private final double[] values;
    private final Map<Key, Integer> rows = new LinkedHashMap<>();
    private final Set<Key> reportedMissing = new HashSet<>();

    private ZoneSeries(InputTable sheet, Keying keying, Horizon steps, ZoneNames zoneNames, double factor) {
        this.sheet = sheet;
        this.keying = keying;
        this.steps = steps;
        zones = zoneNames.count();
        values = new double[sheet.rows() * zones];
        Set<Integer> seen = new HashSet<>();
        for (int column = 0; column < sheet.names().size(); column++) {
            String name = sheet.names().get(column);
            int at = column;
            int zone = KEY_COLUMNS.contains(InputTable.normal(name))
                    ? -1
                    : zoneNames.findColumn(name, message -> sheet.fault(-1, at, message));
            if (zone >= 0 && !seen.add(zone)) {
                sheet.fault(-1, column, "is given twice; remove one");
            }
            for (int row = 0; zone >= 0 && row < sheet.rows(); row++) {
                values[row * zones + zone] = factor * sheet.number(row, column, InputTable.SIGNED) + 0.0;
            }
        }
    }

    /** Reads the values, times a factor. The keys are read by {@link #index}. */
    static Optional<ZoneSeries> of(InputTable sheet, Horizon steps, ZoneNames zoneNames, double factor) {
        Optional<Keying> keying =
                Arrays.stream(Keying.values()).filter(each -> each.fits(sheet)).findFirst();
        if (sheet.rows() == 0) {
            sheet.fault(-1, "has no rows; add one for each step");
        } else if (keying.isEmpty()) {
            sheet.fault(-1, "its key columns must be one of: step; node; scenario and step; step and outcome");
        }
        return keying.filter(found -> sheet.rows() > 0)
                .map(found -> new ZoneSeries(sheet, found, steps, zoneNames, factor));
    }

    /** Reads the keys, once all steps are known to be sound. */
    void index() {
        for (int row = 0; row < sheet.rows(); row++) {
            Key key = new Key(
                    keying.label.isEmpty() ? "" : sheet.text(row, keying.label),
                    keying.hasSteps ? steps.of(sheet, row) : 0);
            Integer earlier = rows.putIfAbsent(key, row);
            if (earlier != null) {
                sheet.fault(
                        row, "repeats " + describe(key) + " from " + sheet.place(earlier) + "; remove one of the rows");
            }
        }
    }

    /** Returns each key's row, in file order. */
    Map<Key, Integer> rows() {
        return rows;
    }

    /** Returns the row for a label at a step, of which this table may use only one; or row 0 after noting a fault. */
    int row(String label, int step) {
        Key key = new Key(keying.label.isEmpty() ? "" : label, keying.hasSteps ? step : 0);
        Integer row = rows.get(key);
        if (row == null && reportedMissing.add(key)) {
            sheet.fault(-1, "has no row for " + describe(key) + "; add one");
        }
        return row == null ? 0 : row;
    }

    double at(int row, int zone) {
        return values[row * zones + zone];
    }

    private String describe(Key key) {
        String step = key.step() < steps.names().size()
                ? "step " + steps.names().get(key.step())
                : "the tree's level " + (key.step() + 1);
        String label = keying.label + " " + Wording.quote(key.label());
        if (keying == Keying.KNOWN) {
            return step;
        }
        return keying == Keying.NODES ? label : label + " at " + step;
    }
}
