package org.proxsplit.energy.policy;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.proxsplit.api.input.Wording;
import org.proxsplit.energy.model.PolicyGraph;
import org.proxsplit.energy.model.PowerSystem;
import org.proxsplit.energy.model.PricedRange;
import org.proxsplit.energy.model.WaterValues;
import org.proxsplit.energy.model.Zone;

/**
 * A study as a policy sees it: a dispatch for each outcome, and a state that one step leaves to the next. The first entries of the state are the
 * storage of the zones.
 */
public abstract sealed class StageModel permits StageData, ComponentStages {
    private static final double WIDEST_SPREAD = 1e5;

    final PowerSystem system;
    final PolicyGraph futures;
    final int zones;

    /** Each outcome's probability times its discount. */
    final double[] weights;

    private final PowerSystem uncapped;

    StageModel(PowerSystem system, PolicyGraph futures) {
        this.futures = futures;
        zones = system.zones().size();
        uncapped = system;
        this.system = withModestFailureCosts(system);
        weights = new double[futures.size()];
        double[] reach = new double[futures.situationCount()];
        reach[0] = 1;
        for (int situation = 0; situation < reach.length; situation++) {
            for (int outcome = futures.firstOutcome(situation);
                    outcome < futures.firstOutcome(situation + 1);
                    outcome++) {
                weights[outcome] = reach[situation] * share(outcome);
                reach[futures.after(outcome)] += weights[outcome];
            }
        }
    }

    /** Returns the name of each entry of the state. */
    public abstract List<String> stateNames();

    /** Returns the cost below which an optimum counts as zero. */
    public abstract double negligibleCost();

    /** Returns the state before the first step. */
    abstract double[] initialStorage();

    /** Returns the least value of an entry of the state at the end of a step, or before the first its initial value. */
    abstract double floor(int step, int state);

    abstract double ceiling(int step, int state);

    /** Returns the two ends of the table of an entry's water values. */
    abstract double[] span(int situation, int state, DoubleSummaryStatistics visited);

    /** Completes a table of water values. */
    abstract WaterValues guarded(WaterValues.Builder values, int situation, int state);

    /** Returns a dispatch for one thread, given the largest size of any water value that it will meet. */
    abstract StageProblem problem(double steepest);

    abstract double typicalPrice();

    abstract double typicalEnergy();

    /** Cuts whose slopes differ by more would lose the fuel costs to rounding. A lower cost keeps every bound a bound. */
    private static PowerSystem withModestFailureCosts(PowerSystem system) {
        double dearest = Stream.concat(
                        system.units().stream()
                                .flatMap(unit -> unit.terms().all())
                                .map(PricedRange::cost),
                        system.zones().stream().map(Zone::finalCost))
                .mapToDouble(Math::abs)
                .max()
                .orElse(0);
        return dearest == 0
                ? system
                : system.with(system.zones().stream()
                        .map(zone -> zone.withFailureCost(Math.min(zone.failureCost(), WIDEST_SPREAD * dearest)))
                        .toList());
    }

    /** Returns the part of a zone's failure cost that {@link #system} leaves out. */
    double failureCostLeftOut(int zone) {
        return uncapped.zones().get(zone).failureCost() - zone(zone).failureCost();
    }

    /** Tells whether there is only one path. */
    boolean isCertain() {
        return futures.size() == futures.stepCount();
    }

    Zone zone(int zone) {
        return system.zones().get(zone);
    }

    /** Returns what an outcome's cost counts for in the situation before it. */
    final double share(int outcome) {
        return futures.chance(outcome) * (futures.step(outcome) == 0 ? 1 : system.discount());
    }

    String where(int outcome, int zone) {
        return "zone %s at step %s (%s)"
                .formatted(
                        Wording.quote(zone(zone).name()),
                        futures.nameOfStep(futures.step(outcome)),
                        Wording.quote(futures.name(outcome)));
    }

    /** Draws an outcome of a situation. */
    int draw(int situation, SplittableRandom random) {
        double left = random.nextDouble();
        int drawn = futures.firstOutcome(situation);
        for (int outcome = drawn; outcome < futures.firstOutcome(situation + 1) && left >= 0; outcome++) {
            drawn = futures.chance(outcome) > 0 ? outcome : drawn;
            left -= futures.chance(outcome);
        }
        return drawn;
    }
}
