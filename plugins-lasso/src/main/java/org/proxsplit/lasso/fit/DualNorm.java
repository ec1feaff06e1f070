package org.proxsplit.lasso.fit;

/**
 * The dual norm of Σ λⱼ|xⱼ| + Σ φⱼ|xⱼ₊₁ − xⱼ|: the least t with w = s + Dᵀu, |s| ≤ tλ and |u| ≤ tφ. That is a flow problem on
 * a chain, so by the max-flow min-cut theorem t is the largest ratio |Σwⱼ|/(Σλⱼ + φ at both ends) over all intervals.
 *
 * <p>On a chain with no l1 weight the penalty ignores a common shift. The dual norm is then finite only if w sums to
 * zero there, which the caller must arrange.
 */
final class DualNorm {
    private final Penalty penalty;
    /** The chains, or none if nothing is fused. */
    private final Segments chains;

    DualNorm(Penalty penalty) {
        this.penalty = penalty;
        chains = Segments.runs(penalty.fuses() ? penalty.features() : 0, j -> penalty.fusionBefore(j) > 0);
    }

    /** Returns the chains on which w must sum to zero. */
    Segments flatChains() {
        return penalty.fuses()
                ? chains.filter(i -> chains.sum(i, penalty.l1()) == 0)
                : Segments.singletons(Segments.where(penalty.features(), j -> penalty.l1()[j] == 0));
    }

    /** Returns the larger of the dual norm and a floor. */
    double of(double[] w, double floor) {
        double t = floor;
        for (int j = 0; !penalty.fuses() && j < w.length; j++) {
            t = raisedBy(w, j, t);
        }
        for (int i = 0; i < chains.count(); i++) {
            int start = chains.start(i);
            int end = chains.end(i);
            if (end - start == 1) {
                t = raisedBy(w, start, t);
                continue;
            }
            // Dinkelbach's iteration: t rises to the ratio of some interval each time, and ends in a few passes.
            double previous;
            do {
                previous = t;
                t = largestRatio(w, -1, start, end, largestRatio(w, 1, start, end, t));
            } while (t > previous);
        }
        return t;
    }

    private double raisedBy(double[] w, int j, double t) {
        double weight = penalty.l1()[j];
        return Math.abs(w[j]) > t * weight && weight > 0 ? Math.abs(w[j]) / weight : t;
    }

    /** For each right end, takes the interval with the greatest excess sign·Σw − t·capacity, and compares its ratio. */
    private double largestRatio(double[] w, int sign, int start, int end, double t) {
        double largest = t;
        double load = 0;
        double capacity = 0;
        for (int j = start; j < end; j++) {
            if (load < t * (capacity - penalty.fusionBefore(j))) {
                load = 0;
                capacity = penalty.fusionBefore(j);
            }
            load += sign * w[j];
            capacity += penalty.l1()[j];
            double total = capacity + penalty.fusionBefore(j + 1);
            if (total > 0 && load > largest * total) {
                largest = Math.max(largest, load / total);
            }
        }
        return largest;
    }
}
