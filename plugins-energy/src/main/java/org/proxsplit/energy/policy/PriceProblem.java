package org.proxsplit.energy.policy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.proxsplit.api.operator.Memory;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.problem.Advice;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.problem.Certifier;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.energy.solve.InfeasibilityProofs;

/**
 * The relaxation in which demand is balanced only in the mean over the histories that lead to an outcome. An estimate's y is the
 * prices, zone by zone. Its x is the cost of the relaxed plan, and the worth of that plan's imbalances.
 */
public final class PriceProblem implements Problem, Form {
    /** The prices are good enough when their bound is this near the relaxed plan's cost. */
    private static final double CLOSE = 2e-4;

    /** Or when the last half of the checks, and at least this many, raised the bound by less than the next share. */
    private static final int PATIENCE = 20;

    private static final double STALLED = 1e-4;

    final StageData stages;
    final int levels;
    private final String reason;
    private double[] bestPrices;

    /** Takes the number of storage levels, and why this route is taken. */
    public PriceProblem(StageData stages, int levels, String reason) {
        this.stages = stages;
        this.levels = levels;
        this.reason = reason;
        bestPrices = new double[stages.zones * stages.futures.size()];
    }

    @Override
    public String description() {
        return "a price for each outcome and zone, and each reservoir by dynamic programming";
    }

    @Override
    public List<Form> forms() {
        return List.of(this);
    }

    @Override
    public Optional<Advice> advice() {
        return Optional.of(new Advice(this, PriceDecomposition.NAME, "", reason));
    }

    /** Says where the data alone shows that no plan exists. */
    public Optional<String> conflict() {
        return stages.breach().or(() -> new ZoneStage(stages, 0).mustRunConflict());
    }

    /** Returns the reservoirs at the prices that gave the best bound so far. */
    public PriceLagrangian best(Workers workers) {
        return new PriceLagrangian(stages, levels, workers).at(bestPrices);
    }

    @Override
    public Optional<Certifier> certifier(Form form) {
        return Optional.of(new BoundCertifier());
    }

    private final class BoundCertifier implements Certifier {
        private final PriceLagrangian lagrangian = new PriceLagrangian(stages, levels, Workers.SERIAL);
        private final Optional<String> conflict = conflict();
        private final List<Double> bounds = new ArrayList<>();
        private double bound = lagrangian.at(bestPrices).bound();
        private double cost = Double.POSITIVE_INFINITY;

        @Override
        public Certificate certify(Estimate estimate) {
            double unknown = Double.POSITIVE_INFINITY;
            if (estimate.x().length == 0) {
                return new Certificate(
                        estimate,
                        Double.NaN,
                        conflict.isPresent() ? -unknown : bound,
                        stages.negligibleCost(),
                        unknown,
                        unknown);
            }
            double found = lagrangian.at(estimate.y()).bound();
            if (found > bound) {
                bound = found;
                bestPrices = estimate.y();
            }
            bounds.add(bound);
            cost = estimate.x()[0] + estimate.x()[1];
            double size = Math.max(Math.abs(cost), stages.negligibleCost());
            return new Certificate(
                    estimate,
                    cost,
                    bound,
                    stages.negligibleCost(),
                    estimate.x()[1] / size,
                    Math.abs(cost - bound) / size);
        }

        @Override
        public boolean isExhausted() {
            int last = bounds.size() - 1;
            double size = Math.max(Math.abs(bound), stages.negligibleCost());
            return Math.abs(cost - bound) <= CLOSE * size
                    || (last >= PATIENCE && bound - bounds.get(Math.min(last - PATIENCE, last / 2)) <= STALLED * size);
        }

        @Override
        public Optional<String> infeasibility() {
            return conflict.or(() -> bound > stages.dearestPlan() ? Optional.of(overflow()) : Optional.empty());
        }

        /** The prices fall without limit where water cannot be got rid of. */
        private String overflow() {
            int outcomes = stages.futures.size();
            int worst = IntStream.range(0, bestPrices.length)
                    .filter(k -> stages.turbineMax(k % outcomes, k / outcomes) > 0)
                    .boxed()
                    .min(Comparator.comparingDouble(k -> bestPrices[k]))
                    .orElse(0);
            return InfeasibilityProofs.overflow(stages.where(worst % outcomes, worst / outcomes));
        }

        @Override
        public void keep(Memory memory) {
            bestPrices = memory.keep(bestPrices);
            bound = memory.keep(bound);
            cost = memory.keep(cost);
            memory.keepAll(bounds, 0.0, held -> memory.keep((double) held));
        }
    }
}
