package org.proxsplit.operators.linear;

import org.proxsplit.api.operator.Memory;
import org.proxsplit.operators.kernel.Vectors;

/** Solves Gx = b for a positive semidefinite G, one step at a time, each solve starting from the last answer. */
public final class ConjugateGradients {
    private static final double RELATIVE_RESIDUAL = 1e-15;

    private final LinearOperators.Product matrix;
    private final double[] x;
    private final double[] residual;
    private final double[] direction;
    private final double[] image;
    private double squaredResidual;
    private double goal;
    private long stepsLeft;

    /** Starts at x = 0. */
    public ConjugateGradients(int order, LinearOperators.Product matrix) {
        this.matrix = matrix;
        this.x = new double[order];
        this.residual = new double[order];
        this.direction = new double[order];
        this.image = new double[order];
    }

    /** Takes a new right-hand side. */
    public void begin(double[] b) {
        matrix.apply(x, image);
        Vectors.combine(1, b, -1, image, residual);
        Vectors.copy(residual, direction);
        squaredResidual = Vectors.dot(residual, residual);
        goal = RELATIVE_RESIDUAL * RELATIVE_RESIDUAL * Math.max(Vectors.dot(b, b), Vectors.dot(image, image));
        stepsLeft = 100 + 10L * x.length;
    }

    /** Takes one step, unless the residual is down to rounding error, and tells whether it did. */
    public boolean step() {
        if (!(squaredResidual > goal) || stepsLeft-- <= 0) {
            return false;
        }
        matrix.apply(direction, image);
        double curvature = Vectors.dot(direction, image);
        if (!(curvature > 0)) {
            return false;
        }
        double length = squaredResidual / curvature;
        Vectors.addScaled(length, direction, x);
        Vectors.addScaled(-length, image, residual);
        double previous = squaredResidual;
        squaredResidual = Vectors.dot(residual, residual);
        Vectors.combine(1, residual, squaredResidual / previous, direction, direction);
        return true;
    }

    /** Steps until there is nothing to gain. */
    public void finish() {
        boolean moving = true;
        while (moving) {
            moving = step();
        }
    }

    /** Returns ‖b − Gx‖. */
    public double residualNorm() {
        return Math.sqrt(squaredResidual);
    }

    /** Has the next solve start from this x. */
    public void guess(double[] start) {
        Vectors.copy(start, x);
    }

    /** Writes the current x. */
    public void read(double[] out) {
        Vectors.copy(x, out);
    }

    /** Saves or loads the warm start. */
    public void keep(Memory memory) {
        memory.keepInPlace(x);
    }
}
