package org.proxsplit.energy.policy;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.input.Wording;
import org.proxsplit.energy.model.PolicyGraph;
import org.proxsplit.energy.model.PowerSystem;
import org.proxsplit.energy.model.PricedRange;
import org.proxsplit.energy.model.ScenarioTree;
import org.proxsplit.energy.model.WaterValues;
import org.proxsplit.energy.model.Zone;
import org.proxsplit.energy.solve.CostCurves;
import org.proxsplit.energy.solve.Formulation;
import org.proxsplit.energy.solve.Layout;
import org.proxsplit.energy.solve.StudyScales;
import org.proxsplit.operators.function.MeritOrder;
import org.proxsplit.operators.kernel.Vectors;

/**
 * A study without components: the costs of each step, and the storage from which every future can stay within its bounds. The
 * costs are those of one path with the greatest demand and inflow of each step, so that their ceilings hold in every future.
 */
public final class StageData extends StageModel {
    private static final double ROUNDING = 1e-12;
    final Layout layout;
    final StudyScales scales;
    /** By situation and zone. */
    final double[][] lowest;

    final double[][] highest;
    private final CostCurves curves;
    private final double emergencyCost;
    private Optional<String> breach = Optional.empty();

    public StageData(PowerSystem system, PolicyGraph futures) {
        super(system, futures);
        Formulation envelope = new Formulation(this.system.over(envelope()));
        layout = envelope.layout;
        scales = envelope.scales;
        curves = envelope.curves;
        emergencyCost = dearerThanAll();
        lowest = new double[futures.situationCount()][zones];
        highest = new double[futures.situationCount()][zones];
        for (int situation = futures.situationCount() - 1; situation >= 0; situation--) {
            for (int zone = 0; zone < zones; zone++) {
                narrow(situation, zone);
            }
        }
    }

    private ScenarioTree envelope() {
        double[][] demand = new double[futures.stepCount()][zones];
        double[][] inflow = new double[futures.stepCount()][zones];
        for (int outcome = 0; outcome < futures.size(); outcome++) {
            for (int zone = 0, step = futures.step(outcome); zone < zones; zone++) {
                demand[step][zone] = Math.max(demand[step][zone], Math.abs(futures.demand(outcome, zone)));
                inflow[step][zone] = Math.max(inflow[step][zone], futures.inflow(outcome, zone));
            }
        }
        return new ScenarioTree(
                IntStream.range(0, demand.length)
                        .mapToObj(step -> new ScenarioTree.Node("", step - 1, 1, step, step))
                        .toList(),
                List.of(),
                zones,
                (step, zone) -> demand[step][zone],
                (step, zone) -> inflow[step][zone]);
    }

    private void narrow(int situation, int zone) {
        double low = floor(futures.stepBefore(situation), zone);
        double high = ceiling(futures.stepBefore(situation), zone);
        for (int outcome = futures.firstOutcome(situation); outcome < futures.firstOutcome(situation + 1); outcome++) {
            double inflow = futures.inflow(outcome, zone);
            low = Math.max(low, lowest[futures.after(outcome)][zone] - inflow);
            high = system.spill()
                    ? high
                    : Math.min(high, highest[futures.after(outcome)][zone] - inflow + turbineMax(outcome, zone));
            if (breach.isEmpty() && low - high > ROUNDING * (Math.abs(low) + scales.energy())) {
                breach = Optional.of(
                        "the reservoir of %s cannot keep to its bounds: before that it must hold at least %s MWh and at most %s; %swiden its bounds or check the inflow"
                                .formatted(
                                        where(outcome, zone),
                                        Wording.number(low),
                                        Wording.number(high),
                                        system.spill() ? "" : "allow spill, "));
            }
        }
        lowest[situation][zone] = Math.min(low, high);
        highest[situation][zone] = high;
    }

    @Override
    double floor(int step, int zone) {
        return step < 0
                ? zone(zone).initialStorage()
                : zone(zone).storage().at(step).low();
    }

    @Override
    double ceiling(int step, int zone) {
        return step < 0
                ? zone(zone).initialStorage()
                : Math.max(
                        floor(step, zone),
                        Math.min(zone(zone).storage().at(step).high(), scales.water()[zone]));
    }

    /** Says where a reservoir cannot keep to its bounds, whatever the network does. */
    Optional<String> breach() {
        return breach;
    }

    @Override
    public List<String> stateNames() {
        return system.zones().stream().map(Zone::name).toList();
    }

    @Override
    StageProblem problem(double steepest) {
        return new ZoneStage(this, steepest);
    }

    @Override
    double typicalPrice() {
        return scales.price();
    }

    @Override
    double typicalEnergy() {
        return scales.energy();
    }

    @Override
    double[] span(int situation, int zone, DoubleSummaryStatistics visited) {
        return new double[] {lowest[situation][zone], highest[situation][zone]};
    }

    @Override
    double[] initialStorage() {
        return Vectors.tabulate(zones, zone -> zone(zone).initialStorage());
    }

    double turbineMax(int outcome, int zone) {
        return curves.highest(futures.step(outcome), layout.turbined(zone));
    }

    /** Returns an outcome's curves by row. Those of storage do not apply. */
    MeritOrder[] curves(int outcome) {
        return curves.at(futures.step(outcome));
    }

    double extra(int outcome, int row) {
        return row < zones ? Math.max(0, futures.demand(outcome, row)) : 0;
    }

    double finalCost(int zone, double level) {
        return zone(zone).finalCost() * Math.max(0, zone(zone).initialStorage() - level);
    }

    /** Returns the water values of an end, which its final costs give. */
    WaterValues finalValues(int situation, int zone) {
        return new WaterValues.Builder()
                .from(lowest[situation][zone], zone(zone).finalCost())
                .from(zone(zone).initialStorage(), 0)
                .build();
    }

    /** Ends them with a burden above the level from which an overflow could not be avoided. */
    @Override
    WaterValues guarded(WaterValues.Builder values, int situation, int zone) {
        boolean isAtRisk = highest[situation][zone] < ceiling(futures.stepBefore(situation), zone);
        return (isAtRisk ? values.from(highest[situation][zone], -emergencyCost() / 2) : values).build();
    }

    /** Returns the worth of an outcome's demand at some prices, less the greatest profit of its generation and flows. */
    double networkBound(int outcome, IntToDoubleFunction price) {
        MeritOrder[] own = curves(outcome);
        double bound = 0;
        for (int zone = 0; zone < zones; zone++) {
            bound += price.applyAsDouble(zone) * futures.demand(outcome, zone)
                    - own[zone].profit(price.applyAsDouble(zone), extra(outcome, zone));
        }
        for (int row = layout.flow(0); row < layout.decisions; row++) {
            bound -= own[row].profit(price.applyAsDouble(layout.head(row)) - price.applyAsDouble(layout.tail(row)), 0);
        }
        return bound;
    }

    /** Returns a cost for breaking the model that is well above any of its own. */
    double emergencyCost() {
        return emergencyCost;
    }

    private double dearerThanAll() {
        double dearest = Stream.of(
                        system.zones().stream()
                                .flatMap(zone -> Stream.of(
                                        zone.failureCost(),
                                        zone.finalCost(),
                                        zone.allowsSurplus() ? zone.surplusCost() : 0)),
                        system.units().stream()
                                .flatMap(unit -> unit.terms().all())
                                .map(PricedRange::cost))
                .flatMap(costs -> costs)
                .mapToDouble(Math::abs)
                .max()
                .orElse(0);
        return 10
                * (Math.max(dearest, scales.price())
                        + system.lines().stream()
                                        .flatMap(line -> line.terms().all())
                                        .mapToDouble(PricedRange::cost)
                                        .max()
                                        .orElse(0)
                                * zones);
    }

    /** Returns an expected cost that no plan exceeds. A bound above it proves that there is no plan. */
    double dearestPlan() {
        double step = (zones + layout.corridors.size()) * scales.power() * 2
                + system.units().size() * scales.power()
                + Arrays.stream(scales.water()).sum();
        return emergencyCost * step * Arrays.stream(weights).sum();
    }

    @Override
    public double negligibleCost() {
        return scales.negligibleCost(zones * Arrays.stream(weights).sum());
    }
}
