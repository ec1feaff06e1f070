package org.proxsplit.lasso.fit;

import java.util.Arrays;
import org.proxsplit.lasso.descent.QuadraticModel;

/** QᵀQ as the image Qd of the move, so that a slope or a move costs one column. */
abstract class ResidualModel implements QuadraticModel {
    final double[] image;
    private final DesignMatrix design;

    ResidualModel(DesignMatrix design) {
        this.design = design;
        image = new double[design.rows()];
    }

    @Override
    public double curvature(int i) {
        return design.squaredNorms()[i];
    }

    @Override
    public void clear() {
        Arrays.fill(image, 0);
    }

    @Override
    public double sweepCost() {
        return 2 * design.productCost();
    }
}
