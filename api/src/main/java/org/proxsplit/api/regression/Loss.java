package org.proxsplit.api.regression;

/**
 * A finite convex function L of the linear predictors η of all rows. With n rows, the k-th predictor of row i is at k·n + i. It serves one thread.
 * {@link RowLoss} is the short way to a sum over rows.
 *
 * <p>Its gradient and its {@link #floor} give a fit a proven lower bound, so no conjugate is needed.
 */
public interface Loss {
    /** Returns L(η), and writes its gradient or, at a kink, any subgradient. */
    double evaluate(double[] eta, double[] gradient);

    /** Returns a number that L is never below. The nearer it is to the infimum, the tighter the bounds. */
    double floor();

    /** Returns the Hessian at η, or a semidefinite matrix near it. It only guides the steps, and must not depend on the array afterwards. */
    Hessian hessian(double[] eta);

    /** Tells whether the losses on any division of the rows add up to it, as do their floors. Only then can the rows be on several machines. */
    default boolean isSumOverRows() {
        return false;
    }

    /** Tells whether it is differentiable. If not, it must override {@link #smoothed}. */
    default boolean isSmooth() {
        return true;
    }

    /**
     * Returns the Moreau envelope about the multipliers θ: the least L(u) + ⟨θ, η − u⟩ + Σ wᵢ(ηᵢ − uᵢ)²/2μ over u. It is smooth, and never above L.
     *
     * @param width μ, in the units of η
     */
    default Loss smoothed(double[] multipliers, double width) {
        return this;
    }

    /** A symmetric matrix on the predictors. */
    @FunctionalInterface
    interface Hessian {
        /** Returns its diagonal, which must not be changed. */
        double[] diagonal();

        /** Writes its product with v into another array. By default it is diagonal. */
        default void apply(double[] v, double[] out) {
            double[] diagonal = diagonal();
            for (int i = 0; i < v.length; i++) {
                out[i] = diagonal[i] * v[i];
            }
        }
    }
}
