package org.proxsplit.energy.policy;

import org.proxsplit.energy.model.ScenarioTree;

/** The paths on which a policy is simulated. Each is a list of outcomes. */
public interface SimulationPaths {
    int count();

    int[] outcomes(int path);

    String name(int path);

    /** Returns a path's weight. The weights of the paths that were run are divided by their sum. */
    double weight(int path);

    /** Returns paths that are drawn from a seed. The k-th does not depend on how many there are. */
    static SimulationPaths drawn(StageModel stages, int count, long seed) {
        return new SampledPaths(stages, count, seed, SampledPaths.Purpose.REPORT);
    }

    /** Returns every path of a tree. */
    static SimulationPaths of(ScenarioTree tree) {
        int[] leaves = tree.leaves();
        return new SimulationPaths() {
            @Override
            public int count() {
                return leaves.length;
            }

            @Override
            public int[] outcomes(int path) {
                return tree.pathTo(leaves[path]);
            }

            @Override
            public String name(int path) {
                return tree.nodeCount() == tree.stepCount()
                                && tree.name(leaves[path]).equals(tree.stepName(leaves[path]))
                        ? "1"
                        : tree.pathName(leaves[path]);
            }

            @Override
            public double weight(int path) {
                return tree.probability(leaves[path]);
            }
        };
    }
}
