package org.proxsplit.energy.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Wording;
import org.proxsplit.energy.model.Line;
import org.proxsplit.energy.model.Terms;
import org.proxsplit.energy.model.Timetable;
import org.proxsplit.energy.model.Unit;
import org.proxsplit.energy.model.Zone;

/** Reads the zones, units and lines, and turns their powers into energies. */
final class SystemReader {
    private static final String MIN = "storage_min";
    private static final String MAX = "storage_max";
    private static final String INITIAL = "storage_initial";

    /** A spreadsheet's formula for a full reservoir may miss its bound in the last digits. */
    private static final double ROUNDING = 1e-12;

    private record UnitKey(int zone, String name) {}

    private record LineKey(int from, int to) {}

    private final Arguments arguments;
    private final ZoneNames zoneNames;
    private final Optional<Horizon> steps;
    private final Notes notes;
    private final double hours;

    SystemReader(Arguments arguments, ZoneNames zoneNames, Optional<Horizon> steps, Notes notes) {
        this.arguments = arguments;
        this.zoneNames = zoneNames;
        this.steps = steps;
        this.notes = notes;
        hours = arguments.get(Keys.HOURS_PER_STEP);
    }

    static Optional<Sheet> zoneSheet(Arguments arguments, Notes notes) {
        return Sheet.read(
                arguments.given(Keys.ZONES),
                List.of("zone", "failure_cost", INITIAL, MIN, MAX, "turbine_max", "final_cost"),
                List.of("surplus_cost"),
                notes);
    }

    List<Zone> zones(Sheet sheet) {
        List<Zone> zones = new ArrayList<>();
        for (int row = 0; row < sheet.rows(); row++) {
            Terms bounds = ordered(
                    sheet,
                    row,
                    MIN,
                    MAX,
                    new Terms(0, sheet.number(row, MIN, Sheet.AMOUNT), sheet.number(row, MAX, Sheet.LIMIT)));
            double initial = sheet.number(row, INITIAL, Sheet.AMOUNT);
            if (initial < bounds.low() * (1 - ROUNDING) || initial > bounds.high() * (1 + ROUNDING)) {
                sheet.fault(
                        row,
                        INITIAL,
                        "%s is outside the bounds %s to %s; correct it or them"
                                .formatted(
                                        Wording.number(initial),
                                        Wording.number(bounds.low()),
                                        Wording.number(bounds.high())));
            }
            zones.add(new Zone(
                    sheet.optionalText(row, "zone"),
                    sheet.number(row, "failure_cost", Sheet.AMOUNT),
                    initial,
                    new Timetable(bounds, new HashMap<>()),
                    hours * sheet.number(row, "turbine_max", Sheet.LIMIT),
                    sheet.number(row, "final_cost", Sheet.AMOUNT),
                    sheet.number(row, "surplus_cost", Sheet.AMOUNT, Double.POSITIVE_INFINITY)));
        }
        Sheet.read(arguments.given(Keys.STORAGE_BOUNDS), List.of(Horizon.COLUMN, "zone"), List.of(MIN, MAX), notes)
                .ifPresent(curves -> addRuleCurves(curves, zones));
        return zones;
    }

    /** A blank bound keeps the zone's usual one. */
    private void addRuleCurves(Sheet sheet, List<Zone> zones) {
        if (sheet.rows() > 0 && !sheet.has(MIN) && !sheet.has(MAX)) {
            sheet.fault(-1, "has no bounds; add " + MIN + " or " + MAX);
        }
        for (int row = 0; row < sheet.rows(); row++) {
            int zone = zoneNames.in(sheet, row, "zone");
            int step = steps.isPresent() ? steps.get().of(sheet, row) : -1;
            if (zone >= 0 && step >= 0) {
                Timetable storage = zones.get(zone).storage();
                Terms bounds = new Terms(
                        0,
                        sheet.number(row, MIN, Sheet.AMOUNT, storage.usual().low()),
                        sheet.number(row, MAX, Sheet.LIMIT, storage.usual().high()));
                if (storage.exceptions().put(step, ordered(sheet, row, MIN, MAX, bounds)) != null) {
                    sheet.fault(row, "repeats an earlier row's zone and step; remove one of them");
                }
            }
        }
    }

    List<Unit> units() {
        return Sheet.read(
                        arguments.given(Keys.THERMAL),
                        List.of("zone", "unit", "cost", "capacity"),
                        List.of("minimum", Horizon.COLUMN),
                        notes)
                .map(this::units)
                .orElse(List.of());
    }

    private List<Unit> units(Sheet sheet) {
        Timetables<UnitKey> units = new Timetables<>(sheet, steps, false);
        Set<UnitKey> standing = new HashSet<>();
        for (int row = 0; row < sheet.rows(); row++) {
            UnitKey key = new UnitKey(zoneNames.in(sheet, row, "zone"), sheet.text(row, "unit"));
            Terms power = ordered(
                    sheet,
                    row,
                    "minimum",
                    "capacity",
                    new Terms(
                            sheet.number(row, "cost", Sheet.SIGNED),
                            sheet.number(row, "minimum", Sheet.AMOUNT, 0),
                            sheet.number(row, "capacity", Sheet.LIMIT)));
            if (power.cost() < 0 && power.high() >= 1e20) {
                sheet.fault(row, "capacity", "is unlimited, but the cost is negative; give the real capacity");
            }
            if (sheet.optionalText(row, Horizon.COLUMN).isEmpty() && !standing.add(key)) {
                sheet.warn(
                        row, "the zone already has a unit " + Wording.quote(key.name()) + "; this row adds a second");
            }
            units.add(row, key, new Terms(power.cost(), hours * power.low(), hours * power.high()));
        }
        return units.build((key, terms) -> new Unit(key.name(), key.zone(), terms));
    }

    List<Line> lines() {
        return Sheet.read(
                        arguments.given(Keys.LINES),
                        List.of("from", "to", "capacity", "cost"),
                        List.of(Horizon.COLUMN),
                        notes)
                .map(this::lines)
                .orElse(List.of());
    }

    private List<Line> lines(Sheet sheet) {
        Timetables<LineKey> lines = new Timetables<>(sheet, steps, true);
        for (int row = 0; row < sheet.rows(); row++) {
            LineKey key = new LineKey(zoneNames.in(sheet, row, "from"), zoneNames.in(sheet, row, "to"));
            if (key.from() == key.to() && key.from() >= 0) {
                sheet.fault(row, "to", "is the zone that the line comes from; correct or remove the row");
            }
            lines.add(
                    row,
                    key,
                    new Terms(
                            sheet.number(row, "cost", Sheet.AMOUNT),
                            0,
                            hours * sheet.number(row, "capacity", Sheet.LIMIT)));
        }
        return lines.build((key, terms) -> new Line(key.from(), key.to(), terms));
    }

    private static Terms ordered(Sheet sheet, int row, String low, String high, Terms terms) {
        if (terms.low() > terms.high()) {
            sheet.fault(
                    row,
                    "%s is %s, which is above the %s of %s; correct one of them"
                            .formatted(low, Wording.number(terms.low()), high, Wording.number(terms.high())));
        }
        return terms;
    }
}
