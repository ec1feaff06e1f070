package org.proxsplit.lasso.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.proxsplit.operators.kernel.Vectors;

/** A basis that grows by Gram-Schmidt. Every projection is done twice, which keeps it orthogonal to rounding error. */
final class OrthonormalBasis {
    private final List<double[]> vectors = new ArrayList<>();

    /** The columns of R in the factorisation QR of the vectors that were taken. */
    private final List<double[]> triangle = new ArrayList<>();

    int size() {
        return vectors.size();
    }

    /** Takes over a vector, unless less than this share of its norm lies outside the span, and tells whether it did. */
    boolean add(double[] vector, double leastShare) {
        double norm = Vectors.norm(vector);
        double[] column = Arrays.copyOf(reject(vector), size() + 1);
        double rest = Vectors.norm(vector);
        if (!(rest > leastShare * norm)) {
            return false;
        }
        column[size()] = rest;
        triangle.add(column);
        Vectors.scale(1 / rest, vector);
        vectors.add(vector);
        return true;
    }

    /** Removes from a vector its part in the span, and returns the coordinates of that part. */
    double[] reject(double[] vector) {
        double[] coordinates = new double[size()];
        for (int pass = 0; pass < 2; pass++) {
            for (int i = 0; i < coordinates.length; i++) {
                double component = Vectors.dot(vectors.get(i), vector);
                Vectors.addScaled(-component, vectors.get(i), vector);
                coordinates[i] += component;
            }
        }
        return coordinates;
    }

    /** Returns the combination of the vectors that were taken, as they were given, that comes nearest to a target. */
    double[] leastSquares(double[] target) {
        double[] weights = reject(target.clone());
        for (int i = size() - 1; i >= 0; i--) {
            weights[i] /= triangle.get(i)[i];
            Vectors.addScaled(-weights[i], triangle.get(i), 0, weights, 0, i);
        }
        return weights;
    }
}
