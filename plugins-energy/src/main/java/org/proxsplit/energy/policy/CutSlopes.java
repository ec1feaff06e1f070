package org.proxsplit.energy.policy;

import java.util.List;
import java.util.stream.IntStream;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.energy.model.Cut;
import org.proxsplit.energy.model.WaterValues;
import org.proxsplit.operators.kernel.Vectors;

/** Turns cuts into water values: their slopes in each reservoir, averaged over the levels that the others have on some simulated paths. */
final class CutSlopes {
    /** A table of water values has this many pieces, each a mean over this many paths. */
    private static final int PIECES = 100;

    private static final int VISITS = 64;

    private final StageModel stages;
    private final Policy policy;

    CutSlopes(Policy policy) {
        this.stages = policy.stages;
        this.policy = policy;
    }

    /** Returns the policy with the same cuts, and those water values. */
    Policy policy(Workers workers) {
        Simulation visits = new Simulation(
                policy,
                new SampledPaths(stages, stages.isCertain() ? 1 : VISITS, 1, SampledPaths.Purpose.TRAINING),
                workers,
                done -> true);
        List<List<double[]>> byStep = IntStream.range(0, stages.futures.stepCount())
                .mapToObj(step -> stages.futures.isMemoryless()
                        ? visits.totals().stream()
                                .map(path -> path.storage()[step])
                                .toList()
                        : List.of(Vectors.tabulate(
                                stages.stateNames().size(),
                                zone -> visits.totals().stream()
                                        .filter(path -> step < path.storage().length)
                                        .mapToDouble(path -> path.storage()[step][zone])
                                        .average()
                                        .orElse(0))))
                .toList();
        return new Policy(
                stages,
                (situation, zone) -> situation == 0 || stages.futures.isEnd(situation)
                        ? policy.waterValues(situation, zone)
                        : slopes(situation, zone, byStep.get(stages.futures.stepBefore(situation))),
                policy::cuts);
    }

    private WaterValues slopes(int situation, int zone, List<double[]> visits) {
        List<Cut> cuts = policy.cuts(situation);
        double[] span = stages.span(
                situation,
                zone,
                visits.stream().mapToDouble(visit -> visit[zone]).summaryStatistics());
        double low = span[0];
        double width = (span[1] - low) / PIECES;
        double[] means = new double[width > 0 ? PIECES : 1];
        for (double[] visit : visits) {
            double[] whenEmpty = Vectors.tabulate(
                    cuts.size(), k -> cuts.get(k).at(visit) + cuts.get(k).values()[zone] * visit[zone]);
            double[] values = Vectors.tabulate(cuts.size(), k -> cuts.get(k).values()[zone]);
            for (int piece = 0; piece < means.length; piece++) {
                double level = low + (piece + 0.5) * width;
                int best = 0;
                for (int k = 1; k < values.length; k++) {
                    best = whenEmpty[k] - values[k] * level > whenEmpty[best] - values[best] * level ? k : best;
                }
                means[piece] += values[best] / visits.size();
            }
        }
        WaterValues.Builder curve = new WaterValues.Builder();
        IntStream.range(0, means.length).forEach(piece -> curve.from(low + piece * width, means[piece]));
        return stages.guarded(curve, situation, zone);
    }
}
