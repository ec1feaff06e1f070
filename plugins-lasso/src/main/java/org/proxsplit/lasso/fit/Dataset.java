package org.proxsplit.lasso.fit;

import org.ejml.data.DMatrix;

/**
 * Checked data, and how it is to be treated.
 *
 * @param features Q, dense or sparse
 * @param isSignal whether Q is the identity because the user gave no features
 * @param penaltyFactors each feature's multiple of the l1 and l2 weights
 */
public record Dataset(
        DMatrix features,
        boolean isSignal,
        double[] response,
        double[] penaltyFactors,
        boolean intercept,
        boolean standardize) {
    /** Returns the number of observations. */
    public int rows() {
        return response.length;
    }
}
