package org.proxsplit.energy.policy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.proxsplit.energy.model.Cut;
import org.proxsplit.energy.model.PolicyGraph;
import org.proxsplit.energy.model.WaterValues;

/**
 * One reservoir that sells its energy at a price for each outcome, solved by dynamic programming. Its cost from a situation on is convex
 * in the storage, and is kept as the greatest of its tangents at a grid of levels. Tangents lie below, so no grid can overstate it.
 */
final class ReservoirSubproblem {
    private final StageData stages;
    private final PolicyGraph futures;
    private final int zone;
    private final int levels;

    /** By situation and level. */
    private final double[][] costs;

    private final double[][] slopes;
    private final double[][] masses;

    /** For each outcome, the level down to which water is sold. */
    private final double[] targets;

    ReservoirSubproblem(StageData stages, int zone, int wantedLevels) {
        this.stages = stages;
        this.futures = stages.futures;
        this.zone = zone;
        int situations = futures.situationCount();
        levels = IntStream.range(0, situations)
                        .anyMatch(situation -> stages.highest[situation][zone] > stages.lowest[situation][zone])
                ? wantedLevels
                : 2;

        costs = new double[situations][levels];
        slopes = new double[situations][levels];
        masses = new double[situations][levels];
        targets = new double[futures.size()];
    }

    /** Returns a lower bound on the expected final cost less sales. It allocates nothing. */
    double solve(double[] prices) {
        for (int situation = futures.situationCount() - 1; situation >= 0; situation--) {
            for (int k = 0; k < levels; k++) {
                costs[situation][k] = futures.isEnd(situation) ? stages.finalCost(zone, level(situation, k)) : 0;
                slopes[situation][k] =
                        costs[situation][k] > 0 ? -stages.zone(zone).finalCost() : 0;
            }
            for (int outcome = futures.firstOutcome(situation);
                    outcome < futures.firstOutcome(situation + 1);
                    outcome++) {
                add(situation, outcome, stages.system.spill() ? Math.max(0, prices[outcome]) : prices[outcome]);
            }
        }
        return costs[0][0];
    }

    private void add(int situation, int outcome, double price) {
        int next = futures.after(outcome);
        double share = stages.share(outcome);
        double inflow = futures.inflow(outcome, zone);
        double turbineMax = stages.turbineMax(outcome, zone);
        double top = stages.highest[next][zone];
        double perLevel = perLevel(next);
        double target = levelWorth(next, price);
        targets[outcome] = price == 0 && stages.system.spill() ? Double.POSITIVE_INFINITY : target;
        for (int k = 0; k < levels; k++) {
            double water = level(situation, k) + inflow;
            double sold = Math.max(0, Math.min(turbineMax, water - target));
            double kept = Math.min(top, water - sold);
            int tangent = tangentAt(next, kept, perLevel);
            double slope = water - sold > top && stages.system.spill() ? 0 : slopes[next][tangent];
            costs[situation][k] += share * (along(next, tangent, kept) - price * sold);
            double aboveTarget = sold < turbineMax ? -price : Math.max(slope, -price);
            slopes[situation][k] += share * (water <= target ? Math.min(slope, -price) : aboveTarget);
        }
    }

    /**
     * Follows the policy of the last {@link #solve}, and returns its expected final cost. A storage between two levels is shared between
     * them, which keeps its mean; by convexity some feasible policy does as well. It allocates nothing.
     *
     * @param turbined receives the mean for each outcome
     */
    double follow(double[] turbined) {
        for (double[] mass : masses) {
            Arrays.fill(mass, 0);
        }
        masses[0][0] = 1;
        double finalCost = 0;
        for (int situation = 0; situation < masses.length; situation++) {
            double total = 0;
            for (double mass : masses[situation]) {
                total += mass;
            }
            for (int outcome = futures.firstOutcome(situation);
                    outcome < futures.firstOutcome(situation + 1);
                    outcome++) {
                finalCost += stages.weights[outcome] * follow(situation, outcome, total, turbined);
            }
        }
        return finalCost;
    }

    private double follow(int situation, int outcome, double total, double[] turbined) {
        int next = futures.after(outcome);
        double inflow = futures.inflow(outcome, zone);
        double turbineMax = stages.turbineMax(outcome, zone);
        double perLevel = perLevel(next);
        double chance = Math.max(futures.chance(outcome), Double.MIN_NORMAL);
        double finalCost = 0;
        turbined[outcome] = 0;
        for (int k = 0; k < levels; k++) {
            double mass = masses[situation][k] / total;
            if (mass > 0) {
                double water = level(situation, k) + inflow;
                double sold = Math.max(0, Math.min(turbineMax, water - targets[outcome]));
                double kept = Math.min(stages.highest[next][zone], water - sold);
                double position = Math.max(0, (kept - stages.lowest[next][zone]) * perLevel);
                int below = Math.min(levels - 2, (int) position);
                masses[next][below] += chance * mass * (below + 1 - position);
                masses[next][below + 1] += chance * mass * (position - below);
                turbined[outcome] += mass * sold;
                finalCost += futures.isEnd(next) ? mass * stages.finalCost(zone, kept) : 0;
            }
        }
        return finalCost;
    }

    /** Returns the slopes of the last {@link #solve}, negated. */
    WaterValues waterValues(int situation) {
        WaterValues.Builder values = new WaterValues.Builder().from(level(situation, 0), -slopes[situation][0]);
        for (int k = 1; k < levels; k++) {
            if (slopes[situation][k] > slopes[situation][k - 1]) {
                values.from(crossing(situation, k), -slopes[situation][k]);
            }
        }
        return stages.guarded(values, situation, zone);
    }

    /** Returns the tangent at a storage, as a cut on this zone alone. */
    Cut tangent(int situation, double storage) {
        int k = tangentAt(situation, storage, perLevel(situation));
        return new Cut(along(situation, k, 0), new double[] {-slopes[situation][k]});
    }

    private double level(int situation, int k) {
        double low = stages.lowest[situation][zone];
        return low + (stages.highest[situation][zone] - low) * k / (levels - 1);
    }

    private double perLevel(int situation) {
        double range = stages.highest[situation][zone] - stages.lowest[situation][zone];
        return range > 0 ? (levels - 1) / range : 0;
    }

    private double along(int situation, int k, double storage) {
        return costs[situation][k] + slopes[situation][k] * (storage - level(situation, k));
    }

    private int tangentAt(int situation, double storage, double perLevel) {
        int below = Math.max(0, Math.min(levels - 2, (int) ((storage - stages.lowest[situation][zone]) * perLevel)));
        return along(situation, below, storage) >= along(situation, below + 1, storage) ? below : below + 1;
    }

    /** Returns the level at which the water value falls below a price. */
    private double levelWorth(int situation, double price) {
        int k = 0;
        while (k < levels && -slopes[situation][k] >= price) {
            k++;
        }
        if (k == 0) {
            return stages.lowest[situation][zone];
        }
        return k == levels ? stages.highest[situation][zone] : crossing(situation, k);
    }

    /** Returns where a tangent takes over from the one before. */
    private double crossing(int situation, int k) {
        double from = level(situation, k - 1);
        double offset = (costs[situation][k - 1] - along(situation, k, from))
                / (slopes[situation][k] - slopes[situation][k - 1]);
        return Math.min(level(situation, k), from + Math.max(0, offset));
    }
}
