package org.proxsplit.lasso.glm;

import org.proxsplit.api.solve.Cancellation;
import org.proxsplit.lasso.descent.QuadraticModel;
import org.proxsplit.operators.kernel.Vectors;

/**
 * Minimises a quadratic model under any penalty, by FISTA with restarts and a step that shortens when it proves too long. Without convexity, an
 * extrapolation that does not lower the model is taken back.
 */
final class AcceleratedDescent {
    private static final double MOST_WORK = 2e9;
    private static final int MOST_STEPS = 20_000;

    private final FunctionRegulariser penalty;
    private final QuadraticModel model;
    private final double[] damping;
    private final double[] start;
    private final double[] gradient;

    AcceleratedDescent(
            FunctionRegulariser penalty, QuadraticModel model, double[] damping, double[] start, double[] gradient) {
        this.penalty = penalty;
        this.model = model;
        this.damping = damping;
        this.start = start;
        this.gradient = gradient;
    }

    private double[] times(double[] move) {
        model.clear();
        for (int i = 0; i < move.length; i++) {
            if (move[i] != 0) {
                model.move(i, move[i]);
            }
        }
        return Vectors.tabulate(move.length, i -> model.slope(i) + damping[i] * move[i]);
    }

    private static double[] combined(double a, double[] x, double b, double[] y) {
        double[] out = new double[x.length];
        Vectors.combine(a, x, b, y, out);
        return out;
    }

    double[] run(double[] targets) {
        Runnable cancellation = Cancellation.current();
        int steps = (int) Math.max(
                100,
                Math.min(
                        MOST_STEPS,
                        MOST_WORK / (model.sweepCost() + 20.0 * penalty.f().size())));
        double[] curvatures = Vectors.tabulate(start.length, i -> Math.max(0, model.curvature(i)) + damping[i]);
        double multiple = 1;
        FunctionRegulariser.Prox prox = penalty.prox(curvatures, multiple);
        double[] z = start;
        double[] slopes = gradient;
        double[] y = z;
        double[] slopesAtY = slopes;
        int run = 0;
        for (int step = 0; step < steps; step++) {
            cancellation.run();
            double[] next = prox.step(y, slopesAtY);
            double[] move = combined(1, next, -1, y);
            double[] change = times(move);
            double allowed = 0;
            double along = 0;
            boolean isDone = true;
            for (int i = 0; i < move.length; i++) {
                double force = prox.metric()[i] * move[i];
                allowed += force * move[i];
                along += force * (next[i] - z[i]);
                isDone &= Math.abs(force) <= targets[i];
            }
            if (Vectors.dot(move, change) > allowed * (1 + 1e-9)) {
                multiple *= Math.max(1.3, Vectors.dot(move, change) / allowed);
                prox = penalty.prox(curvatures, multiple);
                continue;
            }
            double[] slopesAtNext = combined(1, slopesAtY, 1, change);
            boolean isWorse = run > 1
                    && !penalty.isConvex()
                    && Vectors.dot(combined(1, next, -1, z), combined(0.5, slopes, 0.5, slopesAtNext))
                                    + penalty.value(next)
                                    - penalty.value(z)
                            > 0;
            if (isDone && !isWorse) {
                return next;
            }
            run = along < 0 || isWorse ? 0 : run + 1;
            double inertia = Math.max(0, (run - 1.0) / (run + 2));
            y = isWorse ? z : combined(1 + inertia, next, -inertia, z);
            slopesAtY = isWorse ? slopes : combined(1 + inertia, slopesAtNext, -inertia, slopes);
            z = isWorse ? z : next;
            slopes = isWorse ? slopes : slopesAtNext;
        }
        return z;
    }
}
