package org.proxsplit.energy.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Wording;
import org.proxsplit.energy.model.StepHours;

/** Demand or inflow: for each key, one value a zone. */
final class ZoneSeries {
    /** A measured series may lack a few hours. Values that are at most this many seconds apart are joined by a line. */
    private static final long LONGEST_GAP = 4 * ClockChanges.HOUR;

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
    private final StepHours hours;

    /** By zone, its column or −1, and whether that is in MW. */
    private final int[] columns;

    private final boolean[] isPower;

    /** The step at which each row is used. */
    private final int[] stepOfRow;

    private final Map<Key, Integer> rows = new LinkedHashMap<>();
    private final Set<Key> reportedMissing = new HashSet<>();

    private ZoneSeries(InputTable sheet, Keying keying, Horizon steps, ZoneNames zoneNames, StepHours hours) {
        this.sheet = sheet;
        this.keying = keying;
        this.steps = steps;
        zones = zoneNames.count();
        values = new double[sheet.rows() * zones];
        this.hours = hours;
        stepOfRow = new int[sheet.rows()];
        columns = IntStream.range(0, zones).map(zone -> -1).toArray();
        isPower = new boolean[zones];
        for (int column = 0; column < sheet.names().size(); column++) {
            int zone = zoneOf(column, zoneNames);
            if (zone >= 0 && columns[zone] >= 0) {
                sheet.fault(-1, column, "is given twice; remove one");
            }
            if (zone >= 0) {
                readColumn(column, zone);
            }
        }
    }

    /** Returns the zone of a column, or −1 if it has none. */
    private int zoneOf(int column, ZoneNames zoneNames) {
        String name = sheet.names().get(column);
        if (name.equals(SeriesColumns.UNUSED) || KEY_COLUMNS.contains(InputTable.normal(name))) {
            return -1;
        }
        return zoneNames.findColumn(name, message -> {
            double[] numbers = sheet.numbers(column);
            if (sheet.isMapped) {
                sheet.leaveOut(column, "`columns` gives it no zone");
            } else if (name.matches("X|(?i:index|id|level_0|Unnamed: \\d+)")
                    && IntStream.range(0, numbers.length).allMatch(row -> numbers[row] == numbers[0] + row)) {
                sheet.leaveOut(column, "it counts the rows");
            } else {
                sheet.fault(
                        -1,
                        column,
                        message
                                + (message.endsWith("?")
                                        ? ""
                                        : "; if it is the column of a zone, add `columns: {%s: %s}`"
                                                .formatted(Wording.yaml(name), Wording.yaml(zoneNames.name(0)))));
            }
        });
    }

    private void readColumn(int column, int zone) {
        columns[zone] = column;
        isPower[zone] = sheet.isPower(column);
        boolean mayHaveGaps = keying.hasSteps && steps.lengths.areTimes();
        for (int row = 0; row < sheet.rows(); row++) {
            values[row * zones + zone] = mayHaveGaps && Double.isNaN(sheet.numbers(column)[row])
                    ? Double.NaN
                    : sheet.number(row, column, InputTable.SIGNED) + 0.0;
        }
    }

    /** Fills the short gaps of a zone's column, and refuses the others. */
    private void fillGaps(int zone) {
        double[] given = sheet.numbers(columns[zone]);
        List<Integer> filled = new ArrayList<>();
        rows.forEach((key, row) -> {
            if (Double.isNaN(given[row])) {
                double[] before = nearest(key, -1, given);
                double[] after = nearest(key, 1, given);
                if (before[0] + after[0] <= LONGEST_GAP) {
                    values[row * zones + zone] = (after[0] * before[1] + before[0] * after[1]) / (before[0] + after[0]);
                    filled.add(row);
                } else {
                    sheet.number(row, columns[zone], InputTable.SIGNED);
                }
            }
        });
        if (!filled.isEmpty()) {
            sheet.warn(
                    filled.get(0),
                    "%s has %s from here on, each within a few hours of values; %s filled in by straight lines"
                            .formatted(
                                    Wording.quote(sheet.names().get(columns[zone])),
                                    Wording.count(filled.size(), "blank cell"),
                                    filled.size() == 1 ? "it was" : "they were"));
        }
    }

    /** Returns the seconds to the nearest value in one direction of time, and that value. */
    private double[] nearest(Key key, int way, double[] given) {
        long seconds = 0;
        for (int step = key.step() + way;
                step >= 0 && step < steps.names().size() && seconds <= LONGEST_GAP;
                step += way) {
            seconds += steps.lengths.spacings[way > 0 ? step - 1 : step];
            Integer row = rows.get(new Key(key.label(), step));
            if (row != null && !Double.isNaN(given[row])) {
                return new double[] {(double) seconds, given[row]};
            }
        }
        return new double[] {Double.POSITIVE_INFINITY, 0};
    }

    /** Reads the values. The keys are read by {@link #index}. */
    static Optional<ZoneSeries> of(InputTable sheet, Horizon steps, ZoneNames zoneNames, StepHours hours) {
        Optional<Keying> keying =
                Arrays.stream(Keying.values()).filter(each -> each.fits(sheet)).findFirst();
        if (sheet.rows() == 0) {
            sheet.fault(-1, "has no rows; add one for each step");
        } else if (keying.isEmpty()) {
            sheet.fault(-1, "its key columns must be one of: step; node; scenario and step; step and outcome");
        }
        return keying.filter(found -> sheet.rows() > 0)
                .map(found -> new ZoneSeries(sheet, found, steps, zoneNames, hours));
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
        IntStream.range(0, keying.hasSteps && steps.lengths.areTimes() ? zones : 0)
                .filter(zone -> columns[zone] >= 0)
                .forEach(this::fillGaps);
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
        if (row != null) {
            stepOfRow[row] = step;
        }
        return row == null ? 0 : row;
    }

    /** Returns the MWh of a row that {@link #row} has given. */
    double at(int row, int zone) {
        return (isPower[zone] ? hours.at(stepOfRow[row]) : 1) * values[row * zones + zone];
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
