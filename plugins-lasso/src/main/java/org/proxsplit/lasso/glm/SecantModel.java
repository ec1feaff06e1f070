package org.proxsplit.lasso.glm;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.proxsplit.lasso.descent.QuadraticModel;
import org.proxsplit.operators.kernel.Vectors;

/** A rough model B that is corrected by the updates of BFGS, which are kept as vectors: H = B + Σ (yyᵀ/yᵀs − Hs(Hs)ᵀ/sᵀHs). */
final class SecantModel implements QuadraticModel {
    private static final int MOST_VECTORS = 40;

    private final QuadraticModel base;

    /** The entries of all vectors for one variable lie together. Even ones add to H, and odd ones take from it. */
    private final double[] vectors;

    private final double[] products = new double[MOST_VECTORS];
    private final double[] curvatures;
    private int count;

    SecantModel(QuadraticModel base, int size) {
        this.base = base;
        vectors = new double[size * MOST_VECTORS];
        curvatures = Vectors.tabulate(size, base::curvature);
    }

    /** Starts from a diagonal matrix. */
    static SecantModel of(double[] diagonal) {
        double[] moves = new double[diagonal.length];
        return new SecantModel(
                new QuadraticModel() {
                    @Override
                    public double curvature(int i) {
                        return diagonal[i];
                    }

                    @Override
                    public double slope(int i) {
                        return diagonal[i] * moves[i];
                    }

                    @Override
                    public void move(int i, double change) {
                        moves[i] += change;
                    }

                    @Override
                    public void clear() {
                        Arrays.fill(moves, 0);
                    }

                    @Override
                    public double sweepCost() {
                        return moves.length;
                    }
                },
                diagonal.length);
    }

    @Override
    public double curvature(int i) {
        return curvatures[i];
    }

    @Override
    public double slope(int i) {
        return base.slope(i) + Vectors.dot(vectors, i * MOST_VECTORS, products, 0, count);
    }

    @Override
    public void move(int i, double change) {
        base.move(i, change);
        for (int m = 0; m < count; m += 2) {
            products[m] += change * vectors[i * MOST_VECTORS + m];
            products[m + 1] -= change * vectors[i * MOST_VECTORS + m + 1];
        }
    }

    @Override
    public void clear() {
        base.clear();
        Arrays.fill(products, 0);
    }

    @Override
    public double sweepCost() {
        return base.sweepCost() + 2.0 * count * curvatures.length;
    }

    @Override
    public boolean learn(double[] step, double[] change) {
        if (count == MOST_VECTORS) {
            return false;
        }
        clear();
        IntStream.range(0, step.length).filter(i -> step[i] != 0).forEach(i -> move(i, step[i]));
        double[] expected = Vectors.tabulate(step.length, this::slope);
        double seen = Vectors.dot(step, change);
        double modelled = Vectors.dot(step, expected);
        if (seen > 1e-6 * modelled && modelled > 1e-6 * seen) {
            for (int i = 0; i < step.length; i++) {
                double gain = change[i] / Math.sqrt(seen);
                double loss = expected[i] / Math.sqrt(modelled);
                vectors[i * MOST_VECTORS + count] = gain;
                vectors[i * MOST_VECTORS + count + 1] = loss;
                curvatures[i] += gain * gain - loss * loss;
            }
            count += 2;
        }
        return true;
    }
}
