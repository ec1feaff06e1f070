package org.proxsplit.lasso.glm;

/** The rows of a fit with their loss, here or with the parts of a team. It serves one thread. */
interface LossRows {
    /** Tells whether the loss has no kinks. */
    boolean isSmooth();

    /** Returns the length of the multipliers that a loss with kinks is smoothed about. */
    int multiplierCount();

    /** Returns the loss at some variables, smoothed over a width unless that is 0. */
    LossPoint at(double[] x, double[] multipliers, double width);

    /** Makes the next {@link LossPoint#model} that of its own point. */
    void forgetHessian();
}
