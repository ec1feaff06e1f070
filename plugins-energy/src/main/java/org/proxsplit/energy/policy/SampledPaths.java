package org.proxsplit.energy.policy;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded paths. Each purpose has a stream of its own, so a policy is never judged on the paths that made or chose it. */
record SampledPaths(StageModel stages, int count, long seed, Purpose purpose) implements SimulationPaths {
    enum Purpose {
        TRAINING,
        CHOICE,
        REPORT
    }

    @Override
    public int[] outcomes(int path) {
        SplittableRandom random = new SplittableRandom(
                new SplittableRandom(seed ^ ((long) purpose.name().hashCode() << 32)).nextLong() + path);
        IntStream.Builder outcomes = IntStream.builder();
        for (int situation = 0; !stages.futures.isEnd(situation); ) {
            int outcome = stages.draw(situation, random);
            outcomes.add(outcome);
            situation = stages.futures.after(outcome);
        }
        return outcomes.build().toArray();
    }

    @Override
    public String name(int path) {
        return Integer.toString(path + 1);
    }

    @Override
    public double weight(int path) {
        return 1;
    }
}
