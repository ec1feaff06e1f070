package org.proxsplit.algorithms.interior;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LdlFactor;
import org.proxsplit.operators.linear.SparseLdl;
import org.proxsplit.operators.linear.SparseMatrices;

/**
 * Solves Kw = b for a symmetric K that may be singular. It factorises K with a small proximal term on each unknown, which makes it quasi-definite. One solve
 * with that factor is a step of the proximal method of multipliers, and the generalised conjugate residual method combines such steps until every row is
 * within its own tolerance. Where double precision cannot get there, a small system is factorised in twice the precision from then on.
 */
final class RegularisedKktSolver {
    private static final double PROXIMAL = 1e-10;
    private static final double PIVOT_FLOOR = 1e-15;
    private static final double PRECISE_PROXIMAL = 1e-20;
    private static final double PRECISE_PIVOT_FLOOR = 1e-30;

    /** The most multiplications in a factorisation in twice the precision. */
    private static final double MOST_PRECISE_WORK = 1e9;

    private static final int MOST_STEPS = 10;

    /** The share of a row's products that rounding leaves in its residual. */
    private static final double ROUNDING = 1e-15;

    /** Once a solve misses no more than this share of its tolerance, the others with the same factor go unchecked. */
    private static final double TRUSTED = 1e-2;

    private final SymmetricAssembly assembly;
    private final DMatrixSparseCSC matrix;
    private final SparseLdl pattern;
    private final int order;
    private final LdlFactor plain;
    private @Nullable LdlFactor precise;
    private boolean isTrusted;
    private int solves;

    RegularisedKktSolver(SymmetricAssembly assembly, Workers workers) {
        this.assembly = assembly;
        matrix = assembly.matrix;
        pattern = new SparseLdl(matrix);
        order = matrix.numCols;
        plain = pattern.newFactor(workers);
    }

    boolean isPrecise() {
        return precise != null;
    }

    void lowerPrecision() {
        precise = null;
    }

    /** Goes over to twice the precision, and tells whether that is new and can be afforded beside the work on the entries. */
    boolean raisePrecision(double entryWork) {
        if (precise != null || pattern.cost() + entryWork > MOST_PRECISE_WORK) {
            return false;
        }
        precise = pattern.newPreciseFactor();
        return true;
    }

    /** Returns how many centrality correctors are worth their solves, which depends on what a factorisation costs beside one. */
    int correctors() {
        double ratio = pattern.cost() / (double) (pattern.size() + matrix.nz_length);
        if (ratio < 10) {
            return 1;
        }
        return ratio < 50 ? 2 : 3;
    }

    /** Tells whether the solves with this factor have cost little beside it so far. It takes as long as a solve does for 25 of its multiplications. */
    boolean hasTimeForMore() {
        double ratio = pattern.cost() / (double) (pattern.size() + matrix.nz_length);
        return ratio >= 10 && solves < Math.max(5, ratio / 25);
    }

    /** Has the next solve checked, as one for other tolerances must be. */
    void doubt() {
        isTrusted = false;
    }

    /** Fills the matrix and factorises it. The weights of the proximal terms have the signs of their pivots. */
    void factorise(Consumer<SparseMatrices.Sink> changing, double[] weights) {
        isTrusted = false;
        solves = 0;
        double[] shift = weights.clone();
        Vectors.scale(precise == null ? PROXIMAL : PRECISE_PROXIMAL, shift);
        if (precise == null) {
            assembly.fill(changing);
            plain.refactor(matrix.nz_values, shift, PIVOT_FLOOR);
        } else {
            precise.refactor(matrix.nz_values, assembly.fillPrecisely(changing), shift, PRECISE_PIVOT_FLOOR);
        }
    }

    /** Writes the solution, and returns the largest residual over its tolerance. With no tolerances it takes one step. */
    double solve(double[] b, double[] tolerances, double[] w) {
        LdlFactor factor = precise == null ? plain : precise;
        factor.solve(b, w);
        solves++;
        if (tolerances.length == 0 || isTrusted) {
            return 0;
        }
        double[] residual = new double[order];
        double[] weights = new double[order];
        double error = measure(b, w, tolerances, residual, weights);
        isTrusted = error <= TRUSTED;
        List<double[]> directions = new ArrayList<>();
        List<double[]> images = new ArrayList<>();
        for (int step = 0; step < MOST_STEPS && error > 1; step++) {
            double[] direction = new double[order];
            double[] image = new double[order];
            for (int k = 0; k < order; k++) {
                direction[k] = residual[k] / weights[k];
            }
            factor.solve(direction, direction);
            solves++;
            multiply(direction, weights, image);
            for (int k = 0; k < step; k++) {
                double along = Vectors.dot(image, images.get(k));
                Vectors.addScaled(-along, images.get(k), image);
                Vectors.addScaled(-along, directions.get(k), direction);
            }
            double length = Vectors.norm(image);
            if (!(length > 0 && Double.isFinite(length))) {
                break;
            }
            Vectors.scale(1 / length, image);
            Vectors.scale(1 / length, direction);
            double along = Vectors.dot(image, residual);
            Vectors.addScaled(along, direction, w);
            Vectors.addScaled(-along, image, residual);
            images.add(image);
            directions.add(direction);
            error = Vectors.maxAbs(residual);
        }
        return error;
    }

    /** Writes the reciprocal of what each row may miss, and its residual in that unit. */
    private double measure(double[] b, double[] w, double[] tolerances, double[] residual, double[] weights) {
        int[] rows = matrix.nz_rows;
        double[] values = matrix.nz_values;
        for (int j = 0; j < order; j++) {
            double rest = b[j];
            double size = Math.abs(rest);
            for (int p = matrix.col_idx[j]; p < matrix.col_idx[j + 1]; p++) {
                double product = values[p] * w[rows[p]];
                rest -= product;
                size += Math.abs(product);
            }
            weights[j] = 1 / (tolerances[j] + ROUNDING * size + 1e-140);
            residual[j] = rest * weights[j];
        }
        return Vectors.maxAbs(residual);
    }

    private void multiply(double[] w, double[] weights, double[] out) {
        int[] rows = matrix.nz_rows;
        double[] values = matrix.nz_values;
        for (int j = 0; j < order; j++) {
            double sum = 0;
            for (int p = matrix.col_idx[j]; p < matrix.col_idx[j + 1]; p++) {
                sum += values[p] * w[rows[p]];
            }
            out[j] = sum * weights[j];
        }
    }
}
