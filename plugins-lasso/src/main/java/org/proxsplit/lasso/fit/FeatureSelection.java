package org.proxsplit.lasso.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import org.proxsplit.operators.kernel.Vectors;

/** Chooses a working set when nothing is fused. */
final class FeatureSelection {
    /** The share of the objective that is added to the gap, so that rounding cannot discard an active feature. */
    private static final double SAFETY = 1e-12;

    private FeatureSelection() {}

    /**
     * The gap-safe rule. The dual is 1-strongly concave, so its optimum is within √(2·gap) of any feasible point. If
     * |wⱼ| stays below λⱼ on that whole ball, then xⱼ is zero at the optimum.
     */
    static IntPredicate provenZero(Lasso lasso, DualityGap.Evaluation at) {
        double squaredRadius = 2 * (Math.max(0, at.objective() - at.dual().bound()) + SAFETY * at.objective());
        double[] norms = lasso.design().squaredNorms();
        Penalty penalty = lasso.penalty();
        return j -> at.x()[j] == 0
                && Math.abs(at.dual().w()[j]) + Math.sqrt(squaredRadius * (norms[j] + penalty.l2()[j]))
                        < penalty.l1()[j];
    }

    /** Takes the features in use, and as many again of those that most violate |qⱼᵀr| ≤ λⱼ or come nearest to it. */
    static LassoWorkingSets.Selection select(Lasso lasso, DualityGap.Evaluation at, int[] candidates) {
        double[] l1 = lasso.penalty().l1();
        double[] norms = lasso.design().squaredNorms();
        double[] slack = Vectors.tabulate(candidates.length, i -> {
            int j = candidates[i];
            return at.x()[j] != 0 || l1[j] == 0
                    ? Double.NEGATIVE_INFINITY
                    : (l1[j] - Math.abs(at.correlation()[j]))
                            / Math.sqrt(norms[j] + lasso.penalty().l2()[j]);
        });
        long inUse = Arrays.stream(slack)
                .filter(value -> value == Double.NEGATIVE_INFINITY)
                .count();
        int[] chosen = smallest(slack, (int) Math.max(LassoWorkingSets.FIRST_SIZE, 2 * inUse));
        long violated = Arrays.stream(chosen).filter(i -> slack[i] < 0).count();
        return new LassoWorkingSets.Selection(
                Segments.singletons(
                        Arrays.stream(chosen).map(i -> candidates[i]).toArray()),
                (int) (violated - inUse));
    }

    /** Returns the positions of the smallest scores, in increasing order of position. Ties go to the earlier. */
    static int[] smallest(double[] scores, int count) {
        PriorityQueue<Integer> kept = new PriorityQueue<>(
                Comparator.<Integer>comparingDouble(i -> -scores[i]).thenComparing(i -> -i));
        double worst = Double.POSITIVE_INFINITY;
        for (int i = 0; i < scores.length; i++) {
            if (kept.size() < count || scores[i] < worst) {
                kept.add(i);
                if (kept.size() > count) {
                    kept.remove();
                }
                worst = scores[kept.element()];
            }
        }
        return kept.stream().mapToInt(Integer::intValue).sorted().toArray();
    }
}
