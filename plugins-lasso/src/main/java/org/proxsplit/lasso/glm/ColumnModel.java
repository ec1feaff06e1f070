package org.proxsplit.lasso.glm;

import java.util.Arrays;
import org.proxsplit.lasso.descent.QuadraticModel;
import org.proxsplit.operators.kernel.Vectors;

/** H by the columns and the diagonal of the loss's Hessian, for a large set of dense ones. */
final class ColumnModel implements QuadraticModel {
    private final Design design;
    private final int[] set;
    private final double[] weights;
    private final double[] curvatures;
    private final double[] image;

    ColumnModel(Design design, int[] set, double[] weights) {
        this.design = design;
        this.set = set;
        this.weights = weights;
        curvatures = Vectors.tabulate(set.length, i -> design.square(set[i], weights));
        image = new double[weights.length];
    }

    @Override
    public double curvature(int i) {
        return curvatures[i];
    }

    @Override
    public double slope(int i) {
        return design.dot(set[i], image);
    }

    @Override
    public void move(int i, double change) {
        design.addWeighted(set[i], change, weights, image);
    }

    @Override
    public void clear() {
        Arrays.fill(image, 0);
    }

    @Override
    public double sweepCost() {
        return 2 * Arrays.stream(set).mapToDouble(design::cost).sum();
    }
}
