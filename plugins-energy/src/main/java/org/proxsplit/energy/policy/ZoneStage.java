package org.proxsplit.energy.policy;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.energy.model.Cut;
import org.proxsplit.energy.model.WaterValues;
import org.proxsplit.energy.model.Zone;
import org.proxsplit.energy.solve.Dispatch;
import org.proxsplit.energy.solve.InfeasibilityProofs;
import org.proxsplit.energy.solve.Layout;
import org.proxsplit.operators.function.MeritOrder;
import org.proxsplit.operators.kernel.Vectors;

/**
 * The dispatch of a study without components. The rows are the buses and the reservoirs. After the decisions come three emergency columns for each
 * zone, so that there is always an answer: energy that is dumped, water that overflows, and water that is missing.
 */
final class ZoneStage extends StageProblem {
    /** In typical prices. It keeps water rather than spill it for nothing. */
    private static final double SPILL_NUDGE = 1e-7;

    private final StageData stages;
    private final Layout layout;
    private final int zones;
    private final MeritOrder[] further;

    ZoneStage(StageData stages, double steepest) {
        super(
                stages,
                stages.layout.ground(),
                supports(stages.layout, stages.zones),
                IntStream.range(0, stages.zones).map(stages.layout::storage).toArray(),
                (int) stages.system.zones().stream().filter(Zone::hasReservoir).count(),
                1e-11 * stages.scales.power());
        this.stages = stages;
        layout = stages.layout;
        zones = stages.zones;
        MeritOrder overflow = endless(stages.emergencyCost());
        MeritOrder dump = endless(2 * Math.max(stages.emergencyCost(), steepest));
        MeritOrder missing = endless(4 * Math.max(stages.emergencyCost(), steepest));

        further = Stream.of(
                        Collections.nCopies(zones, dump),
                        Collections.nCopies(
                                zones, stages.system.spill() ? endless(2 * SPILL_NUDGE * typicalPrice) : overflow),
                        Collections.nCopies(zones, missing))
                .flatMap(List::stream)
                .toArray(MeritOrder[]::new);
        prepare(programme);
        prepare(reference);
    }

    private static int[][] supports(Layout layout, int zones) {
        return IntStream.range(0, layout.decisions + 3 * zones)
                .mapToObj(column -> IntStream.of(tail(layout, column), head(layout, zones, column))
                        .filter(vertex -> vertex < layout.ground())
                        .toArray())
                .toArray(int[][]::new);
    }

    private void prepare(PiecewiseSimplex blank) {
        int[][] supports = supports(layout, zones);
        for (int column = 0; column < supports.length; column++) {
            for (int row : supports[column]) {
                blank.columns[column][row] = row == head(layout, zones, column) ? 1 : -1;
            }
            boolean spills = column >= layout.spilled(0) && column < layout.storage(0);
            blank.nudges[column] = typicalPrice * (spills ? SPILL_NUDGE : 0) + nudge(column);
        }
    }

    private static int tail(Layout layout, int column) {
        return column < layout.decisions ? layout.tail(column) : Math.min(layout.ground(), column - layout.decisions);
    }

    private static int head(Layout layout, int zones, int column) {
        if (column < layout.decisions) {
            return layout.head(column);
        }
        return column >= layout.decisions + 2 * zones ? column - layout.decisions - zones : layout.ground();
    }

    private int dumped(int zone) {
        return layout.decisions + zone;
    }

    private int overflowing(int zone) {
        return layout.decisions + zones + zone;
    }

    private int missing(int zone) {
        return layout.decisions + 2 * zones + zone;
    }

    @Override
    void load(PiecewiseSimplex simplex, int at, CostToGo costToGo) {
        System.arraycopy(stages.curves(at), 0, simplex.curves, 0, layout.decisions);
        System.arraycopy(costToGo.storage, 0, simplex.curves, layout.storage(0), zones);
        System.arraycopy(further, 0, simplex.curves, layout.decisions, further.length);
    }

    @Override
    int firstBasicColumn(int row) {
        return row < zones ? layout.generation(row) : layout.spilled(row - zones);
    }

    @Override
    boolean areAlike(int first, int second) {
        return true;
    }

    @Override
    double[] typicalState(int situation) {
        return Vectors.tabulate(zones, zone -> (stages.lowest[situation][zone] + stages.highest[situation][zone]) / 2);
    }

    @Override
    void pose(PiecewiseSimplex simplex, int at, double[] storage) {
        for (int zone = 0; zone < zones; zone++) {
            simplex.extras[zone] = stages.extra(at, zone);
            simplex.rightSide[zone] = stages.futures.demand(at, zone);
            simplex.rightSide[zones + zone] = -(storage[zone] + stages.futures.inflow(at, zone));
        }
    }

    @Override
    double unit(int state) {
        return 1;
    }

    /** Returns the value of one of the layout's rows. Within rounding error of a breakpoint, that is the breakpoint. */
    private double decision(int row) {
        MeritOrder curve = programme.curves[row];
        int piece = curve.pieceAbove(programme.values[row] + tolerance, programme.extras[row]);
        double below = curve.breakpoint(piece, programme.extras[row]);
        return (piece == curve.pieces() || programme.values[row] <= below + tolerance ? below : programme.values[row])
                + 0.0;
    }

    private double emergency(int column) {
        return programme.values[column] > 10 * tolerance ? programme.values[column] : 0;
    }

    @Override
    double[] storage() {
        return Vectors.tabulate(zones, zone -> decision(layout.storage(zone)) - emergency(missing(zone)));
    }

    @Override
    double violation() {
        double sum = 0;
        for (int zone = 0; zone < zones; zone++) {
            sum += violation(zone);
        }
        return sum;
    }

    /** Returns the energy by which a zone breaks the model: dumped, spilled against the rule, or short of its least storage. */
    private double violation(int zone) {
        double shortfall = stages.floor(stages.futures.step(outcome), zone)
                - decision(layout.storage(zone))
                + emergency(missing(zone));
        return emergency(dumped(zone))
                + (stages.system.spill() ? 0 : emergency(overflowing(zone)))
                + Math.max(0, shortfall);
    }

    @Override
    double cost() {
        double cost = 0;
        for (int row = 0; row < layout.decisions; row++) {
            cost += row < zones || row >= layout.flow(0)
                    ? programme.curves[row].value(decision(row), programme.extras[row])
                    : 0;
        }
        if (stages.futures.isEnd(stages.futures.after(outcome))) {
            double[] levels = storage();
            for (int zone = 0; zone < zones; zone++) {
                cost += stages.finalCost(zone, levels[zone]);
            }
        }
        return cost;
    }

    @Override
    double unserved(int zone) {
        return generation(zone).unserved();
    }

    private Dispatch.Generation generation(int zone) {
        return Dispatch.Generation.of(programme.curves[zone].split(decision(zone), programme.extras[zone]));
    }

    @Override
    Simulation.Row row(int zone, double storage) {
        Dispatch.Generation generation = generation(zone);
        return new Simulation.Row(
                stages.futures.step(outcome),
                zone,
                stages.futures.demand(outcome, zone),
                generation.thermal(),
                decision(layout.turbined(zone)),
                decision(layout.spilled(zone)) + emergency(overflowing(zone)),
                generation.unserved(),
                storage,
                shownPrice(zone, potential(zone)),
                shown(potential(zones + zone)),
                generation.surplus(),
                violation(zone));
    }

    @Override
    double[] quantities() {
        return new double[0];
    }

    /** Returns the multiplier of a bus, or of the reservoir with the number zones + zone. */
    private double potential(int vertex) {
        return vertex >= zones && stages.system.spill()
                ? Math.max(0, programme.prices[vertex])
                : programme.prices[vertex];
    }

    /** The cost-to-go's storage costs count from their lowest level, so at an end the final cost there is added. */
    @Override
    Cut cut(CostToGo costToGo) {
        double[] shares = shares(costToGo);
        double bound =
                stages.networkBound(outcome, this::potential) + costToGo.floor + ahead(shares, programme.rightSide);
        double[] values = Vectors.tabulate(zones, zone -> potential(zones + zone));
        for (int zone = 0; zone < zones; zone++) {
            double ahead = ahead(shares, programme.columns[layout.storage(zone)]);
            bound -= values[zone] * stages.futures.inflow(outcome, zone)
                    + programme.curves[layout.turbined(zone)].profit(potential(zone) - values[zone], 0)
                    + costToGo.storage[zone].profit(ahead - values[zone], 0);
        }
        return new Cut(
                stages.futures.isEnd(stages.futures.after(outcome))
                        ? bound
                                + IntStream.range(0, zones)
                                        .mapToDouble(
                                                zone -> stages.finalCost(zone, costToGo.storage[zone].breakpoint(0, 0)))
                                        .sum()
                        : bound,
                values);
    }

    /** Says where there is more must-run energy than the network can take, even with the turbines at rest. */
    Optional<String> mustRunConflict() {
        WaterValues worthless = new WaterValues(new double[1], new double[1]);
        for (int at = 0; at < stages.futures.size(); at++) {
            int tested = at;
            if (IntStream.range(0, zones)
                    .anyMatch(zone ->
                            stages.curves(tested)[zone].breakpoint(0, 0) > stages.futures.demand(tested, zone))) {
                solve(
                        at,
                        Vectors.tabulate(zones, zone -> -stages.futures.inflow(tested, zone)),
                        new CostToGo(
                                stages, stages.futures.step(at), Collections.nCopies(zones, worthless), List.of()));
                for (int zone = 0; zone < zones; zone++) {
                    if (emergency(dumped(zone)) > 0) {
                        return Optional.of(
                                InfeasibilityProofs.mustRun(stages.where(at, zone), emergency(dumped(zone)), 0));
                    }
                }
            }
        }
        return Optional.empty();
    }
}
