package org.proxsplit.lasso.fit;

import java.util.ArrayList;
import java.util.List;
import org.proxsplit.operators.kernel.Vectors;

/** A basis that grows by Gram-Schmidt. Every projection is done twice, which keeps it orthogonal to rounding error. */
final class OrthonormalBasis {
    private final List<double[]> vectors = new ArrayList<>();

    int size() {
        return vectors.size();
    }

    /** Takes over a vector, unless less than this share of its norm lies outside the span. */
    void add(double[] vector, double leastShare) {
        double norm = Vectors.norm(vector);
        reject(vector);
        double rest = Vectors.norm(vector);
        if (rest > leastShare * norm) {
            Vectors.scale(1 / rest, vector);
            vectors.add(vector);
        }
    }

    /** Removes from a vector its part in the span. */
    void reject(double[] vector) {
        for (int pass = 0; pass < 2; pass++) {
            for (double[] unit : vectors) {
                Vectors.addScaled(-Vectors.dot(unit, vector), unit, vector);
            }
        }
    }
}
