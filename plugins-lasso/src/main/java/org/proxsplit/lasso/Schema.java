package org.proxsplit.lasso;

import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.lasso.table.Encoding;
import org.proxsplit.lasso.table.Imputation;

/**
 * What a fitted model needs to know to read new rows.
 *
 * @param encoding has no columns if the features have no names
 * @param means of each feature over the training rows, or none unless they come from a dense table that one machine has read
 * @param offsetColumn the name of the column that holds the offset, or empty
 * @param missing the value of that key, or empty
 */
record Schema(Encoding encoding, int features, double[] means, boolean hasOffset, String offsetColumn, String missing) {
    static Schema of(Arguments arguments, Sample sample, double[] weights) {
        boolean hasMeans = sample.columns().containsKey(LassoKeys.RESPONSE.name());
        return new Schema(
                sample.encoding(),
                sample.features().getNumCols(),
                hasMeans && sample.features() instanceof DMatrixRMaj dense
                        ? Imputation.means(dense, weights)
                        : new double[0],
                arguments.given(LassoKeys.OFFSET).isPresent(),
                sample.columns().containsKey(LassoKeys.OFFSET.name())
                        ? arguments.get(LassoKeys.OFFSET).text().orElseThrow()
                        : "",
                arguments.given(LassoKeys.MISSING).orElse(""));
    }
}
