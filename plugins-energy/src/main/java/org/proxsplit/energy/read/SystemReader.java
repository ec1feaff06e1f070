package org.proxsplit.energy.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Wording;
import org.proxsplit.energy.model.PricedRange;
import org.proxsplit.energy.model.RangesByStep;
import org.proxsplit.energy.model.StepHours;
import org.proxsplit.energy.model.ThermalUnit;
import org.proxsplit.energy.model.TransmissionLine;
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
    private final InputFaults notes;
    private final StepHours hours;

    SystemReader(
            Arguments arguments, ZoneNames zoneNames, Optional<Horizon> steps, StepHours hours, InputFaults notes) {
        this.arguments = arguments;
        this.zoneNames = zoneNames;
        this.steps = steps;
        this.notes = notes;
        this.hours = hours;
    }

    static Optional<InputTable> zoneSheet(Arguments arguments, InputFaults notes) {
        return InputTable.read(
                arguments.given(EnergyKeys.ZONES),
                List.of("zone", "failure_cost", INITIAL, MIN, MAX, "turbine_max", "final_cost"),
                List.of("surplus_cost"),
                notes);
    }

    List<Zone> zones(InputTable sheet) {
        List<Zone> zones = new ArrayList<>();
        for (int row = 0; row < sheet.rows(); row++) {
            PricedRange bounds = ordered(
                    sheet,
                    row,
                    MIN,
                    MAX,
                    new PricedRange(
                            0, sheet.number(row, MIN, InputTable.AMOUNT), sheet.number(row, MAX, InputTable.LIMIT)));
            double initial = sheet.number(row, INITIAL, InputTable.AMOUNT);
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
                    sheet.number(row, "failure_cost", InputTable.AMOUNT),
                    initial,
                    new RangesByStep(bounds, new HashMap<>()),
                    hours.times(new RangesByStep(
                            new PricedRange(0, 0, sheet.number(row, "turbine_max", InputTable.LIMIT)), Map.of())),
                    sheet.number(row, "final_cost", InputTable.AMOUNT),
                    sheet.number(row, "surplus_cost", InputTable.AMOUNT, Double.POSITIVE_INFINITY)));
        }
        InputTable.read(
                        arguments.given(EnergyKeys.STORAGE_BOUNDS),
                        List.of(Horizon.COLUMN, "zone"),
                        List.of(MIN, MAX),
                        notes)
                .ifPresent(curves -> addRuleCurves(curves, zones));
        return zones;
    }

    /** A blank bound keeps the zone's usual one. */
    private void addRuleCurves(InputTable sheet, List<Zone> zones) {
        if (sheet.rows() > 0 && !sheet.has(MIN) && !sheet.has(MAX)) {
            sheet.fault(-1, "has no bounds; add " + MIN + " or " + MAX);
        }
        for (int row = 0; row < sheet.rows(); row++) {
            int zone = zoneNames.in(sheet, row, "zone");
            int step = steps.isPresent() ? steps.get().of(sheet, row) : -1;
            if (zone >= 0 && step >= 0) {
                RangesByStep storage = zones.get(zone).storage();
                PricedRange bounds = new PricedRange(
                        0,
                        sheet.number(
                                row, MIN, InputTable.AMOUNT, storage.usual().low()),
                        sheet.number(row, MAX, InputTable.LIMIT, storage.usual().high()));
                if (storage.exceptions().put(step, ordered(sheet, row, MIN, MAX, bounds)) != null) {
                    sheet.fault(row, "repeats an earlier row's zone and step; remove one of them");
                }
            }
        }
    }

    List<ThermalUnit> units() {
        return InputTable.read(
                        arguments.given(EnergyKeys.THERMAL),
                        List.of("zone", "unit", "cost", "capacity"),
                        List.of("minimum", Horizon.COLUMN),
                        notes)
                .map(this::units)
                .orElse(List.of());
    }

    private List<ThermalUnit> units(InputTable sheet) {
        RangesByStepBuilder<UnitKey> units = new RangesByStepBuilder<>(sheet, steps, false);
        Set<UnitKey> standing = new HashSet<>();
        for (int row = 0; row < sheet.rows(); row++) {
            UnitKey key = new UnitKey(zoneNames.in(sheet, row, "zone"), sheet.text(row, "unit"));
            PricedRange power = ordered(
                    sheet,
                    row,
                    "minimum",
                    "capacity",
                    new PricedRange(
                            sheet.number(row, "cost", InputTable.SIGNED),
                            sheet.number(row, "minimum", InputTable.AMOUNT, 0),
                            sheet.number(row, "capacity", InputTable.LIMIT)));
            if (power.cost() < 0 && power.high() >= 1e20) {
                sheet.fault(row, "capacity", "is unlimited, but the cost is negative; give the real capacity");
            }
            if (sheet.optionalText(row, Horizon.COLUMN).isEmpty() && !standing.add(key)) {
                sheet.warn(
                        row, "the zone already has a unit " + Wording.quote(key.name()) + "; this row adds a second");
            }
            units.add(row, key, power);
        }
        return units.build((key, terms) -> new ThermalUnit(key.name(), key.zone(), hours.times(terms)));
    }

    List<TransmissionLine> lines() {
        return InputTable.read(
                        arguments.given(EnergyKeys.LINES),
                        List.of("from", "to", "capacity", "cost"),
                        List.of(Horizon.COLUMN),
                        notes)
                .map(this::lines)
                .orElse(List.of());
    }

    private List<TransmissionLine> lines(InputTable sheet) {
        RangesByStepBuilder<LineKey> lines = new RangesByStepBuilder<>(sheet, steps, true);
        for (int row = 0; row < sheet.rows(); row++) {
            LineKey key = new LineKey(zoneNames.in(sheet, row, "from"), zoneNames.in(sheet, row, "to"));
            if (key.from() == key.to() && key.from() >= 0) {
                sheet.fault(row, "to", "is the zone that the line comes from; correct or remove the row");
            }
            lines.add(
                    row,
                    key,
                    new PricedRange(
                            sheet.number(row, "cost", InputTable.AMOUNT),
                            0,
                            sheet.number(row, "capacity", InputTable.LIMIT)));
        }
        return lines.build((key, terms) -> new TransmissionLine(key.from(), key.to(), hours.times(terms)));
    }

    private static PricedRange ordered(InputTable sheet, int row, String low, String high, PricedRange terms) {
        if (terms.low() > terms.high()) {
            sheet.fault(
                    row,
                    "%s is %s, which is above the %s of %s; correct one of them"
                            .formatted(low, Wording.number(terms.low()), high, Wording.number(terms.high())));
        }
        return terms;
    }
}
