package org.proxsplit.energy.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Wording;
import org.proxsplit.energy.model.Cut;
import org.proxsplit.energy.model.SavedPolicy;
import org.proxsplit.energy.model.WaterValues;
import org.proxsplit.energy.model.Zone;

/** Reads the tables that a policy was written to. */
final class SavedPolicyReader {
    private static final String ZONE = "zone";
    private static final String VALUE = "water_value";
    private static final String STORAGE = "storage";
    private static final String CUT = "cut";
    private static final String COST = "cost";

    private final ZoneNames zones;
    private final Horizon steps;

    /** The entries of the state that are not zones. */
    private final List<String> further = new ArrayList<>();

    private SavedPolicyReader(ZoneNames zones, Horizon steps) {
        this.zones = zones;
        this.steps = steps;
    }

    static Optional<SavedPolicy> read(
            Arguments policy,
            List<Zone> sites,
            ZoneNames zones,
            Horizon steps,
            boolean hasComponents,
            InputFaults notes) {
        if (hasComponents
                && policy.given(EnergyKeys.WATER_VALUES).isPresent()
                && policy.given(EnergyKeys.WATER_CUTS).isEmpty()) {
            notes.fault(Fault.at(
                            EnergyKeys.WATER_CUTS,
                            "missing; a study with components is replayed from its cuts, so add the water_cuts.csv of its policy")
                    .under(EnergyKeys.POLICY.name()));
            return Optional.empty();
        }
        if (policy.given(EnergyKeys.WATER_CUTS).isPresent()
                && policy.given(EnergyKeys.WATER_VALUES).isEmpty()) {
            notes.fault(Fault.at(
                            EnergyKeys.WATER_VALUES,
                            "missing; cuts are replayed with the water values that were saved beside them")
                    .under(EnergyKeys.POLICY.name()));
        }
        SavedPolicyReader reader = new SavedPolicyReader(zones, steps);
        List<List<Cut>> cuts = InputTable.read(
                        policy.given(EnergyKeys.WATER_CUTS),
                        List.of(Horizon.COLUMN, CUT, ZONE, VALUE, COST),
                        List.of(ZoneSeries.NODE),
                        notes)
                .map(sheet -> reader.cuts(sheet, sites.size(), hasComponents))
                .orElseGet(() -> Collections.nCopies(steps.names().size(), List.of()));
        return InputTable.read(
                        policy.given(EnergyKeys.WATER_VALUES),
                        List.of(Horizon.COLUMN, ZONE, STORAGE, VALUE),
                        List.of(ZoneSeries.NODE),
                        notes)
                .map(sheet -> new SavedPolicy(reader.values(sheet, sites), cuts, reader.further));
    }

    /** Returns the rows of each step. */
    private List<List<Integer>> byStep(InputTable sheet) {
        List<List<Integer>> rows = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(steps.names().size())
                .toList();
        if (sheet.has(ZoneSeries.NODE)) {
            sheet.fault(
                    -1,
                    "belongs to the nodes of a tree, which other paths do not pass through; make the policy with independent_steps, or from tables that are keyed by step and outcome");
        }
        for (int row = 0; row < sheet.rows() && !sheet.has(ZoneSeries.NODE); row++) {
            int step = steps.of(sheet, row);
            if (step >= 0) {
                rows.get(step).add(row);
            }
        }
        return rows;
    }

    private List<List<WaterValues>> values(InputTable sheet, List<Zone> sites) {
        List<List<Integer>> rows = byStep(sheet);
        return IntStream.range(0, sheet.has(ZoneSeries.NODE) ? 0 : rows.size())
                .mapToObj(step -> {
                    Map<Integer, List<Integer>> byZone = rows.get(step).stream()
                            .collect(Collectors.groupingBy(row -> entry(sheet, row, sites.size())));
                    return IntStream.range(0, sites.size())
                            .mapToObj(zone -> {
                                if (!byZone.containsKey(zone)
                                        && !sites.get(zone).hasReservoir()) {
                                    return new WaterValues(new double[1], new double[1]);
                                }
                                if (!byZone.containsKey(zone)) {
                                    sheet.fault(
                                            -1,
                                            "has no row for zone %s at step %s; add one"
                                                    .formatted(
                                                            Wording.quote(zones.name(zone)),
                                                            steps.names().get(step)));
                                }
                                return curve(sheet, byZone.getOrDefault(zone, List.of()));
                            })
                            .toList();
                })
                .toList();
    }

    private static WaterValues curve(InputTable sheet, List<Integer> rows) {
        record Point(int row, double level, double value) {}
        List<Point> points = rows.stream()
                .map(row -> new Point(
                        row,
                        sheet.number(row, STORAGE, InputTable.SIGNED),
                        sheet.number(row, VALUE, InputTable.SIGNED)))
                .sorted(Comparator.comparingDouble(Point::level))
                .toList();
        for (int k = 1; k < points.size(); k++) {
            Point below = points.get(k - 1);
            if (points.get(k).level() == below.level()) {
                sheet.fault(
                        points.get(k).row(),
                        STORAGE,
                        "repeats the level at " + sheet.place(below.row()) + "; remove one of the rows");
            } else if (points.get(k).value() > below.value()) {
                sheet.fault(
                        points.get(k).row(),
                        VALUE,
                        "is above the value of a lower level, at " + sheet.place(below.row())
                                + "; water values must not rise with storage");
            }
        }
        return new WaterValues(
                points.stream().mapToDouble(Point::level).toArray(),
                points.stream().mapToDouble(Point::value).toArray());
    }

    /** Returns the position in the state that a row is about, or −1 after noting a fault. */
    private int entry(InputTable sheet, int row, int zoneCount) {
        int at = further.indexOf(sheet.text(row, ZONE));
        return at < 0 ? zones.in(sheet, row, ZONE) : zoneCount + at;
    }

    private List<List<Cut>> cuts(InputTable sheet, int zoneCount, boolean hasComponents) {
        IntStream.range(0, hasComponents ? sheet.rows() : 0)
                .mapToObj(row -> sheet.text(row, ZONE))
                .distinct()
                .filter(name -> name.contains(".") && !zones.isReserved(name))
                .forEach(further::add);
        return byStep(sheet).stream()
                .map(rows -> rows.stream()
                        .collect(Collectors.groupingBy(
                                row -> sheet.number(row, CUT, InputTable.SIGNED),
                                LinkedHashMap::new,
                                Collectors.toList()))
                        .values()
                        .stream()
                        .map(own -> cut(sheet, own, zoneCount))
                        .toList())
                .toList();
    }

    private Cut cut(InputTable sheet, List<Integer> rows, int zoneCount) {
        double cost = sheet.number(rows.get(0), COST, InputTable.SIGNED);
        double[] values = new double[zoneCount + further.size()];
        Set<Integer> seen = new HashSet<>();
        for (int row : rows) {
            int zone = entry(sheet, row, zoneCount);
            if (Math.abs(sheet.number(row, COST, InputTable.SIGNED) - cost) > 0) {
                sheet.fault(
                        row,
                        COST,
                        "differs from that of the same cut at " + sheet.place(rows.get(0)) + "; make them equal");
            }
            if (zone >= 0 && !seen.add(zone)) {
                sheet.fault(row, ZONE, "is given twice in this cut; remove one of the rows");
            } else if (zone >= 0) {
                values[zone] = sheet.number(row, VALUE, InputTable.SIGNED);
            }
        }
        return new Cut(cost, values);
    }
}
