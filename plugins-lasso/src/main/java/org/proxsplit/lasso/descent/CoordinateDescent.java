package org.proxsplit.lasso.descent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.solve.Cancellation;
import org.proxsplit.operators.kernel.DenseProducts;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.Cholesky;

/** Minimises a quadratic model under an elastic net, one entry at a time. Two shortcuts deal with correlated features, and each is kept only if it gains. */
public final class CoordinateDescent {
    /** After so many sweeps, Anderson's extrapolation of them is tried. */
    public static final int WINDOW = 6;

    private static final double MOST_WORK = 2e9;
    private static final int MOST_SWEEPS = 2000;

    private final SeparablePenalty penalty;
    private final QuadraticModel model;
    private final double[] damping;
    private final double[] start;
    private final double[] gradient;
    private final double[] z;

    /** Takes the model gradientᵀd + ½dᵀHd + ½Σ dampingᵢ·dᵢ² of a move d from the start. */
    public CoordinateDescent(
            SeparablePenalty penalty, QuadraticModel model, double[] damping, double[] start, double[] gradient) {
        this.penalty = penalty;
        this.model = model;
        this.damping = damping;
        this.start = start;
        this.gradient = gradient;
        z = start.clone();
        model.clear();
    }

    /** Moves to a point, and takes one window of sweeps with their extrapolation. */
    public double[] runWindowFrom(double[] point) {
        for (int i = 0; i < z.length; i++) {
            set(i, point[i]);
        }
        return run(new double[z.length], WINDOW);
    }

    /** Sweeps until no entry's slope is further than its target from being balanced, or for as long as is reasonable. */
    public double[] run(double[] targets) {
        return run(targets, (int) Math.max(5 * WINDOW, Math.min(MOST_SWEEPS, MOST_WORK / model.sweepCost())));
    }

    private double[] run(double[] targets, int sweeps) {

        int nextSolve = 2 * WINDOW + z.length / 8;
        List<double[]> history = new ArrayList<>();
        for (int sweep = 1; sweep <= sweeps && !sweep(targets); sweep++) {
            history.add(z.clone());
            if (sweep >= nextSolve && model instanceof QuadraticModel.Gram gram) {
                int solves = 1;
                while (!solveOnSupport(gram.matrix) && solves < 2 + 2e7 / Math.pow(z.length, 3)) {
                    solves++;
                }
                nextSolve = sweep + 2 + z.length / 8;
                history.clear();
            } else if (history.size() == WINDOW) {
                Cancellation.current().run();
                extrapolate(history);
                history.clear();
            }
        }
        return z;
    }

    private double slope(int i) {
        return gradient[i] + model.slope(i) + damping[i] * (z[i] - start[i]);
    }

    private void set(int i, double value) {
        if (value != z[i]) {
            model.move(i, value - z[i]);
            z[i] = value;
        }
    }

    /** Tells whether every entry was within its target. */
    private boolean sweep(double[] targets) {
        boolean isDone = true;
        for (int i = 0; i < z.length; i++) {
            double curvature = Math.max(0, model.curvature(i)) + damping[i];
            double next = penalty.prox(i, curvature * z[i] - slope(i), curvature);
            isDone &= Math.abs(next - z[i]) * (curvature + penalty.l2()[i]) <= targets[i];
            set(i, next);
        }
        return isDone;
    }

    /** Moves to a point if the model is lower there. The change is taken from the slopes at both ends, which keeps its digits. */
    private void tryMove(double[] trial) {
        double[] before = z.clone();
        int[] moved = IntStream.range(0, z.length).filter(i -> trial[i] != z[i]).toArray();
        double change = 0;
        for (int i : moved) {
            change += (trial[i] - before[i]) * (slope(i) + penalty.l2()[i] * (trial[i] + before[i])) / 2
                    + penalty.l1()[i] * (Math.abs(trial[i]) - Math.abs(before[i]));
        }
        Arrays.stream(moved).forEach(i -> set(i, trial[i]));
        for (int i : moved) {
            change += (trial[i] - before[i]) * slope(i) / 2;
        }
        if (!(change <= 0)) {
            Arrays.stream(moved).forEach(i -> set(i, before[i]));
        }
    }

    /** Returns a value within the bounds, and on the side of 0 that the entry is on. */
    private double onSameSide(int i, double value) {
        return penalty.clamp(i, penalty.l1()[i] > 0 && value * z[i] <= 0 ? 0 : value);
    }

    private void extrapolate(List<double[]> history) {
        int m = history.size() - 1;
        DMatrixRMaj steps = new DMatrixRMaj(m, z.length);
        for (int k = 0; k < m; k++) {
            Vectors.addScaled(1, history.get(k + 1), 0, steps.data, k * z.length, z.length);
            Vectors.addScaled(-1, history.get(k), 0, steps.data, k * z.length, z.length);
        }
        double[] weights = Vectors.filled(m, 1);
        Cholesky.factor(DenseProducts.rowGram(steps)).solve(weights);
        double total = Arrays.stream(weights).sum();
        double[] trial = z.clone();
        for (int k = 0; k < m; k++) {
            for (int i = 0; i < z.length; i++) {
                trial[i] += weights[k] / total * (history.get(k + 1)[i] - z[i]);
            }
        }
        if (Double.isFinite(Vectors.maxAbs(trial))) {
            tryMove(Vectors.tabulate(z.length, i -> onSameSide(i, trial[i])));
        }
    }

    /** Solves exactly for the present signs, as far as they hold, and tells whether they all did. */
    private boolean solveOnSupport(DMatrixRMaj hessian) {
        int[] support = IntStream.range(0, z.length)
                .filter(i -> (z[i] != 0 || penalty.l1()[i] == 0) && penalty.isInterior(i, z[i]))
                .toArray();
        int m = support.length;
        DMatrixRMaj matrix = new DMatrixRMaj(m, m);
        double[] step = new double[m];
        for (int a = 0; a < m; a++) {
            int i = support[a];
            for (int b = 0; b <= a; b++) {
                matrix.data[a * m + b] = hessian.data[i * z.length + support[b]];
            }
            matrix.data[a * m + a] += damping[i] + penalty.l2()[i];
            step[a] = -(slope(i) + penalty.l1()[i] * Math.signum(z[i]) + penalty.l2()[i] * z[i]);
        }
        Cholesky.factor(matrix).solve(step);
        double length = 1;
        int blocking = -1;
        for (int a = 0; a < m; a++) {
            int i = support[a];
            double end = onSameSide(i, z[i] + step[a]);
            if (end != z[i] + step[a] && (end - z[i]) / step[a] < length) {
                length = (end - z[i]) / step[a];
                blocking = a;
            }
        }
        double[] trial = z.clone();
        for (int a = 0; a < m; a++) {
            trial[support[a]] = onSameSide(support[a], z[support[a]] + (a == blocking ? 1 : length) * step[a]);
        }
        if (Double.isFinite(Vectors.maxAbs(trial))) {
            tryMove(trial);
        }
        return blocking < 0;
    }
}
