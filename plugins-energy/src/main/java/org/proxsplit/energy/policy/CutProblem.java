package org.proxsplit.energy.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.proxsplit.api.operator.Memory;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.problem.Advice;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.problem.Certifier;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.energy.model.Cut;
import org.proxsplit.energy.model.WaterValues;
import org.proxsplit.operators.kernel.Vectors;

/** The cost-to-go of every situation, to be bounded from below by cuts. It serves one solve. */
public final class CutProblem implements Problem, Form {
    /** The prices' own bound is cut at this many shares of the storage range. */
    private static final int SEEDS = 9;

    /** The rounds end when the last half of them, and at least this many, raised the bound by less than the next share. */
    private static final int PATIENCE = 25;

    private static final double STALLED = 5e-5;

    final Policy cuts;
    private final StageModel stages;
    private final int mostRounds;
    private final String reason;
    private final Optional<String> conflict;

    /** The best bound before the first round, and after each. */
    private final List<Double> bounds = new ArrayList<>();

    private CutProblem(Policy start, double bound, int mostRounds, String reason) {
        this.stages = start.stages;
        this.mostRounds = mostRounds;
        this.reason = reason;
        cuts = start;
        conflict = stages instanceof ComponentStages model ? model.conflict() : Optional.empty();
        bounds.add(bound);
    }

    /** Starts from the bound of some prices. It takes the most rounds, and why a policy is made. */
    public static CutProblem from(StageData stages, PriceLagrangian prices, int mostRounds, String reason) {
        return new CutProblem(
                new Policy(
                        stages,
                        prices.policy()::waterValues,
                        situation -> stages.futures.isEnd(situation) ? List.of() : seeds(stages, prices, situation)),
                prices.bound(),
                mostRounds,
                reason);
    }

    /** Starts from the least cost that the bounds allow. */
    public static CutProblem from(ComponentStages stages, int mostRounds, String reason) {
        double[] least = stages.leastCosts();
        return new CutProblem(
                new Policy(
                        stages,
                        (situation, state) -> new WaterValues(
                                new double[] {stages.floor(stages.futures.stepBefore(situation), state)},
                                new double[1]),
                        situation -> stages.futures.isEnd(situation)
                                ? List.of()
                                : List.of(new Cut(least[situation], new double[stages.stateColumns.length]))),
                least[0],
                mostRounds,
                reason);
    }

    private static List<Cut> seeds(StageData stages, PriceLagrangian prices, int situation) {
        List<Cut> seeds = new ArrayList<>();
        for (int k = 0; k < SEEDS; k++) {
            double share = k / (SEEDS - 1.0);
            Cut cut = prices.cut(
                    situation,
                    Vectors.tabulate(
                            stages.zones,
                            zone -> (1 - share) * stages.lowest[situation][zone]
                                    + share * stages.highest[situation][zone]));
            if (seeds.isEmpty()
                    || !Arrays.equals(cut.values(), seeds.get(seeds.size() - 1).values())) {
                seeds.add(cut);
            }
        }
        return seeds;
    }

    @Override
    public String description() {
        return "each step's dispatch against cuts on the cost-to-go"
                + (stages instanceof StageData ? ", which begin from a price decomposition" : "");
    }

    @Override
    public List<Form> forms() {
        return List.of(this);
    }

    @Override
    public Optional<Advice> advice() {
        return Optional.of(new Advice(this, Sddp.NAME, "", reason));
    }

    /** Returns the proven bound on the optimum. */
    public double bound() {
        return bounds.get(bounds.size() - 1);
    }

    /** Returns the policy of the cuts so far. */
    public Policy policy(Workers workers) {
        return new CutSlopes(cuts).policy(workers);
    }

    @Override
    public Optional<Certifier> certifier(Form form) {
        return Optional.of(new BoundCertifier());
    }

    /** Cuts give no plan, and so no cost from above. Only a simulation of the policy does. */
    private final class BoundCertifier implements Certifier {
        @Override
        public Certificate certify(Estimate estimate) {
            Arrays.stream(estimate.x()).forEach(found -> bounds.add(found > bound() ? found : bound()));
            return new Certificate(estimate, Double.POSITIVE_INFINITY, bound(), stages.negligibleCost(), 0, Double.NaN);
        }

        @Override
        public Optional<String> infeasibility() {
            return conflict;
        }

        @Override
        public boolean isExhausted() {
            int rounds = bounds.size() - 1;
            int patience = stages.futures.isMemoryless()
                    ? PATIENCE
                    : Math.max(PATIENCE, stages.futures.size() / stages.futures.stepCount());
            return rounds >= mostRounds
                    || (rounds >= patience
                            && bound() - bounds.get(Math.min(rounds - patience, rounds / 2))
                                    <= STALLED * Math.max(Math.abs(bound()), stages.negligibleCost()));
        }

        @Override
        public void keep(Memory memory) {
            memory.keepAll(bounds, 0.0, held -> memory.keep((double) held));
            for (CostToGo costToGo : cuts.costsToGo) {
                memory.keepAll(
                        costToGo.cuts,
                        new Cut(0, new double[0]),
                        cut -> new Cut(memory.keep(cut.cost()), memory.keep(cut.values())));
            }
        }
    }
}
