package org.proxsplit.energy.policy;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.algorithm.IterationMap;
import org.proxsplit.api.algorithm.StateSpace;
import org.proxsplit.api.operator.Memory;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.energy.model.Cut;
import org.proxsplit.energy.model.PolicyGraph;
import org.proxsplit.operators.kernel.LocalStates;
import org.proxsplit.operators.kernel.Vectors;

/**
 * One round of {@link Sddp}. It follows a few paths, and on the way back adds a cut at each storage that they met. The state is the number of rounds
 * so far. The cuts are the problem's, and a round allocates those that it adds.
 */
final class SddpMap implements IterationMap<double[][]> {
    private static final int PATHS_PER_ROUND = 4;

    /** A cut must raise the bound at its storage by this share. */
    private static final double LEAST_GAIN = 1e-9;

    private final StageModel stages;
    private final Policy policy;
    private final Workers workers;
    private final SampledPaths paths;
    private final StateSpace<double[][]> space = new LocalStates(1);
    private final List<StageProblem> dispatches;
    private double bound;

    SddpMap(Policy policy, Workers workers) {
        this.stages = policy.stages;
        this.policy = policy;
        this.workers = workers;
        paths = new SampledPaths(stages, Integer.MAX_VALUE, 0, SampledPaths.Purpose.TRAINING);
        dispatches =
                Stream.generate(() -> stages.problem(0)).limit(PATHS_PER_ROUND).toList();
    }

    @Override
    public StateSpace<double[][]> space() {
        return space;
    }

    @Override
    public double[][] stateAt(Estimate point) {
        return space.zero();
    }

    /** Returns the bound of the last round, as the only entry of x. */
    @Override
    public Estimate estimate() {
        return Estimate.primal(new double[] {bound});
    }

    @Override
    public void keep(Memory memory) {
        bound = memory.keep(bound);
    }

    @Override
    public void apply(double[][] from, double[][] to) {
        int count = stages.isCertain() ? 1 : PATHS_PER_ROUND;
        int first = ((int) from[0][0]) * count;
        to[0][0] = from[0][0] + 1;
        int[][] situations = new int[count][];
        double[][][] levels = new double[count][][];
        workers.run(count, k -> {
            int[] outcomes = paths.outcomes(first + k);
            situations[k] = IntStream.range(0, outcomes.length)
                    .map(step -> step == 0 ? 0 : stages.futures.after(outcomes[step - 1]))
                    .toArray();
            levels[k] = new double[outcomes.length][];
            levels[k][0] = stages.initialStorage();
            for (int step = 1; step < outcomes.length; step++) {
                dispatches
                        .get(k)
                        .solve(outcomes[step - 1], levels[k][step - 1], policy.costsToGo.get(situations[k][step]));
                levels[k][step] = dispatches.get(k).storage();
            }
        });
        for (int step = stages.futures.stepCount() - 1; step > 0; step--) {
            int at = step;
            int[] reaching = IntStream.range(0, count)
                    .filter(k -> at < situations[k].length)
                    .toArray();
            Cut[] cuts = new Cut[count];
            workers.run(
                    reaching.length,
                    i -> cuts[reaching[i]] =
                            cut(situations[reaching[i]][at], levels[reaching[i]][at], dispatches.get(i)));
            for (int k : reaching) {
                CostToGo costToGo = policy.costsToGo.get(situations[k][step]);
                double value = cuts[k].at(levels[k][step]);
                if (value - costToGo.greatest(levels[k][step]).at(levels[k][step]) > LEAST_GAIN * Math.abs(value)) {
                    costToGo.cuts.add(cuts[k]);
                }
            }
        }
        bound = cut(0, stages.initialStorage(), dispatches.get(0)).at(stages.initialStorage());
    }

    private Cut cut(int situation, double[] storage, StageProblem dispatch) {
        PolicyGraph futures = stages.futures;
        double cost = 0;
        double[] values = new double[storage.length];
        for (int outcome = futures.firstOutcome(situation); outcome < futures.firstOutcome(situation + 1); outcome++) {
            int next = futures.after(outcome);
            CostToGo costToGo = policy.costsToGo.get(next);
            if (outcome > futures.firstOutcome(situation) && next == futures.after(outcome - 1)) {
                dispatch.solveAgain(outcome, storage, costToGo);
            } else {
                dispatch.solve(outcome, storage, costToGo);
            }
            Cut part = dispatch.cut(costToGo);
            cost += stages.share(outcome) * part.cost();
            Vectors.addScaled(stages.share(outcome), part.values(), values);
        }
        return new Cut(cost, values);
    }
}
