package org.proxsplit.lasso.fit;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.proxsplit.lasso.descent.Shortlist;

/** Chooses a working set when nothing is fused. */
final class FeatureWorkingSet {
    /** The share of the objective that is added to the gap, so that rounding cannot discard an active feature. */
    private static final double SAFETY = 1e-12;

    private FeatureWorkingSet() {}

    /**
     * The gap-safe rule. The dual is 1-strongly concave, so its optimum is within √(2·gap) of any feasible point. If
     * |wⱼ| stays below λⱼ on that whole ball, then xⱼ is zero at the optimum.
     */
    static IntPredicate provenZero(LassoData lasso, DualityGap.Evaluation at) {
        double squaredRadius = 2 * (Math.max(0, at.objective() - at.dual().bound()) + SAFETY * at.objective());
        double[] norms = lasso.design().squaredNorms();
        Penalty penalty = lasso.penalty();
        return j -> {
            double room =
                    penalty.l1()[j] - at.dual().shrink() * Math.abs(at.dual().w()[j]);
            return at.x()[j] == 0 && room > 0 && squaredRadius * (norms[j] + penalty.l2()[j]) < room * room;
        };
    }

    /**
     * Takes the features in use, and others that most violate |qⱼᵀr| ≤ λⱼ or come nearest to it: twice as many as violate it, within limits. A set of √p features has
     * a Gram matrix that costs less than one pass over all p, so smaller ones would only add passes.
     */
    static LassoWorkingSets.Selection select(LassoData lasso, DualityGap.Evaluation at, int[] candidates) {
        double[] l1 = lasso.penalty().l1();
        double[] l2 = lasso.penalty().l2();
        double[] norms = lasso.design().squaredNorms();
        // Each is the signed square of the distance to the constraint.
        double[] slack = new double[candidates.length];
        int inUse = 0;
        int violated = 0;
        for (int i = 0; i < slack.length; i++) {
            int j = candidates[i];
            double room = l1[j] - Math.abs(at.correlation()[j]);
            if (at.x()[j] != 0 || l1[j] == 0) {
                slack[i] = Double.NEGATIVE_INFINITY;
                inUse++;
            } else {
                slack[i] = room / (norms[j] + l2[j]) * Math.abs(room);
                violated += room < 0 ? 1 : 0;
            }
        }
        // Beside the support, a set takes twice as many features as violate their condition. To stay cheap beside a
        // pass over all p features, it takes no more than the support has, or √p/2 if that is more.
        int cheap = Math.max(LassoWorkingSets.FIRST_SIZE, (int) Math.sqrt(lasso.features()) / 2);
        int others = (int)
                Math.min(Math.max(cheap, inUse), Math.max(2L * violated, LassoWorkingSets.FIRST_SIZE + inUse / 8));
        int[] chosen = smallest(slack, inUse + others);
        return new LassoWorkingSets.Selection(
                Segments.singletons(
                        Arrays.stream(chosen).map(i -> candidates[i]).toArray()),
                Math.min(violated, others));
    }

    /** Returns the positions of the smallest scores, in increasing order of position. Ties go to the earlier. */
    static int[] smallest(double[] scores, int count) {
        Shortlist kept = new Shortlist(Math.min(count, scores.length));
        for (int i = 0; i < scores.length; i++) {
            kept.offer(i, Math.min(scores[i], Double.MAX_VALUE));
        }
        return kept.positions();
    }
}
