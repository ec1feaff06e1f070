package org.proxsplit.energy.solve;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.proxsplit.api.team.Reduction;
import org.proxsplit.api.team.Team;
import org.proxsplit.energy.model.EnergyModel;
import org.proxsplit.energy.model.PricedRange;
import org.proxsplit.energy.model.RangesByStep;
import org.proxsplit.energy.model.ScenarioTree;
import org.proxsplit.energy.model.Zone;
import org.proxsplit.operators.kernel.Vectors;

/**
 * The sizes of a study. The ceilings are twice what some optimal plan needs, so they change neither the optimum nor
 * its prices. They make every variable bounded, however the user wrote "unlimited".
 *
 * @param energy a typical demand
 * @param price a typical marginal cost
 * @param leastPrice the least cost that is not 0, which no idle unit can raise
 * @param power a ceiling on any flow, output or surplus
 * @param water for each zone, a ceiling on what is stored, turbined or spilled
 */
public record StudyScales(double energy, double price, double leastPrice, double power, double[] water) {
    private static final double ZERO_SHARE = 1e-6;

    /** Returns the cost below which an optimum counts as zero: a small share of this many typical demands at the least price. */
    public double negligibleCost(double demands) {
        return negligibleCost(energy, leastPrice, demands);
    }

    public static double negligibleCost(double energy, double leastPrice, double demands) {
        return ZERO_SHARE * energy * leastPrice * demands;
    }

    static StudyScales of(EnergyModel model) {
        ScenarioTree tree = model.tree();
        List<Zone> zones = model.zones();
        Team team = tree.trunk().team();
        double totalDemand = 0;
        double nodes = 0;
        double peakDemand = 0;
        for (int node : tree.trunk().own(tree.size()).toArray()) {
            nodes++;
            double sum = 0;
            for (int zone = 0; zone < zones.size(); zone++) {
                sum += Math.abs(tree.demand(node, zone));
            }
            totalDemand += sum;
            peakDemand = Math.max(peakDemand, sum);
        }
        double[] wettest = team.all(Reduction.MAX, Vectors.tabulate(zones.size(), zone -> mostWater(model, zone)));
        double mustRun = model.units().stream()
                .mapToDouble(unit -> largest(unit.terms(), PricedRange::low))
                .sum();
        double energy =
                firstPositive(team.sum(totalDemand) / team.sum(nodes) / zones.size(), mustRun, Vectors.maxAbs(wettest));
        double[] water = Vectors.tabulate(zones.size(), zone -> 2 * wettest[zone] + energy);

        // Energy is dumped as surplus only if it must be made, or if making it pays more than dumping it costs.
        double dumping = zones.stream().mapToDouble(Zone::surplusCost).min().orElseThrow();
        double dumped = model.units().stream()
                .mapToDouble(unit -> largest(unit.terms(), terms -> terms.cost() + dumping < 0 ? terms.high() : 0))
                .sum();
        for (int zone = 0; zone < zones.size() && !model.spill() && Double.isFinite(dumping); zone++) {
            dumped += Math.min(largest(zones.get(zone).turbines(), PricedRange::high), wettest[zone]);
        }
        double price = firstPositive(
                median(model.units().stream()
                        .mapToDouble(unit -> largest(unit.terms(), terms -> Math.abs(terms.cost())))),
                median(zones.stream().mapToDouble(Zone::finalCost)),
                median(zones.stream().mapToDouble(Zone::failureCost)));
        double leastPrice = DoubleStream.concat(
                        model.units().stream()
                                .flatMap(unit -> unit.terms().all())
                                .mapToDouble(terms -> Math.abs(terms.cost())),
                        zones.stream().flatMapToDouble(zone -> DoubleStream.of(zone.finalCost(), zone.failureCost())))
                .filter(cost -> cost > 0)
                .reduce(price, Math::min);
        return new StudyScales(
                energy, price, leastPrice, 2 * (team.max(peakDemand) + mustRun + dumped) + energy, water);
    }

    /** Returns the most water that any path brings to a zone. */
    private static double mostWater(EnergyModel model, int zone) {
        ScenarioTree tree = model.tree();
        double[] sums = new double[tree.size()];
        for (int node = 0; node < sums.length; node++) {
            sums[node] = Math.max(0, tree.inflow(node, zone))
                    + (tree.parent(node) < 0 ? model.zones().get(zone).initialStorage() : sums[tree.parent(node)]);
        }
        return Vectors.maxAbs(sums);
    }

    private static double largest(RangesByStep timetable, ToDoubleFunction<PricedRange> measure) {
        return timetable.all().mapToDouble(measure).max().orElseThrow();
    }

    /** Returns the lower median of the positive values, or 0. */
    private static double median(DoubleStream values) {
        double[] sorted = values.filter(value -> value > 0).sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2];
    }

    private static double firstPositive(double... values) {
        return Arrays.stream(values).filter(value -> value > 0).findFirst().orElse(1);
    }
}
