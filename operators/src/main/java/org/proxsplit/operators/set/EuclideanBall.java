package org.proxsplit.operators.set;

import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.prox.Projectable;

/** ‖x‖ ≤ r. */
final class EuclideanBall extends Projectable {
    private final double radius;

    EuclideanBall(int dimension, double radius) {
        super("l2_ball", dimension);
        this.radius = radius;
    }

    @Override
    protected void project(double[] v) {
        double length = Vectors.norm(v);
        Vectors.scale(length > radius ? radius / length : 1, v);
    }

    @Override
    public double conjugate(double[] y) {
        return radius * Vectors.norm(y);
    }
}
