package org.proxsplit.algorithms.interior;

import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.SparseMatrices;

/**
 * The primal residual Ax + b − s and the dual one Px + q − Aᵀy, with the sizes of their terms. What is only rounding error is left out, since no step could
 * remove it.
 */
record ConicResiduals(double[] primal, double[] primalSizes, double[] dual, double[] dualSizes) {
    private static final double ROUNDING = Math.ulp(0.5);

    /** What a row whose terms vanish takes of the mean size. */
    private static final double LEAST = 1e-3;

    static ConicResiduals at(StandardForm form, double[] x, double[] s, double[] y) {
        return at(form, form.costs, form.offset, x, s, y);
    }

    /** Returns those of a ray, in which q and b have no part. */
    static ConicResiduals ofRay(StandardForm form, double[] x, double[] s, double[] y) {
        return at(form, new double[form.variables], new double[form.rows], x, s, y);
    }

    private static ConicResiduals at(
            StandardForm form, double[] costs, double[] offset, double[] x, double[] s, double[] y) {
        double[] primal = offset.clone();
        double[] primalSizes = new double[form.rows];
        double[] dual = new double[form.variables];
        double[] dualSizes = new double[form.variables];
        DMatrixSparseCSC a = form.matrix;
        DMatrixSparseCSC p = form.hessian;
        for (int j = 0; j < form.variables; j++) {
            double sum = costs[j];
            double size = Math.abs(sum);
            for (int k = p.col_idx[j]; k < p.col_idx[j + 1]; k++) {
                double product = p.nz_values[k] * x[p.nz_rows[k]];
                sum += product;
                size += Math.abs(product);
            }
            for (int k = a.col_idx[j]; k < a.col_idx[j + 1]; k++) {
                int i = a.nz_rows[k];
                double force = a.nz_values[k] * y[i];
                sum -= force;
                size += Math.abs(force);
                primal[i] += a.nz_values[k] * x[j];
                primalSizes[i] += Math.abs(a.nz_values[k] * x[j]);
            }
            dual[j] = Math.abs(sum) <= ROUNDING * size ? 0 : sum;
            dualSizes[j] = size;
        }
        for (int i = 0; i < form.rows; i++) {
            primalSizes[i] += Math.abs(offset[i]);
            double rest = primal[i] - s[i];
            primal[i] = Math.abs(rest) <= ROUNDING * primalSizes[i] ? 0 : rest;
        }
        return new ConicResiduals(primal, primalSizes, dual, dualSizes);
    }

    /**
     * Returns these with each sum taken in twice the precision. Otherwise the rounding errors of long rows would be inconsistent, and gather in any short row
     * that depends on them.
     *
     * @param constants 1 for a point, and 0 for a ray
     */
    ConicResiduals exactly(StandardForm form, double constants, double[] x, double[] s, double[] y) {
        CompensatedSums ofRows = new CompensatedSums(form.rows);
        CompensatedSums ofColumns = new CompensatedSums(form.variables);
        for (int i = 0; i < form.rows; i++) {
            ofRows.add(i, constants, form.offset[i]);
            ofRows.add(i, -1, s[i]);
        }
        for (int j = 0; j < form.variables; j++) {
            ofColumns.add(j, constants, form.costs[j]);
        }
        SparseMatrices.forEach(form.hessian, 0, 0, (i, j, value) -> ofColumns.add(j, value, x[i]));
        SparseMatrices.forEach(form.matrix, 0, 0, (i, j, value) -> {
            ofRows.add(i, value, x[j]);
            ofColumns.add(j, -value, y[i]);
        });
        return new ConicResiduals(ofRows.rounded(), primalSizes, ofColumns.rounded(), dualSizes);
    }

    /** Returns the larger of the two residuals, each in the 1-norm and as a share of its terms. */
    double share() {
        return Math.max(share(primal, primalSizes), share(dual, dualSizes));
    }

    private static double share(double[] residuals, double[] sizes) {
        double sum = 0;
        double total = Double.MIN_NORMAL;
        for (int i = 0; i < sizes.length; i++) {
            sum += Math.abs(residuals[i]);
            total += sizes[i];
        }
        return sum / total;
    }

    /** Returns the gap sᵀy as a share of the terms that it is the sum of. */
    double gapShare(double[] s, double[] y) {
        double terms = Double.MIN_NORMAL;
        for (int i = 0; i < y.length; i++) {
            terms += Math.abs(y[i]) * primalSizes[i];
        }
        return Vectors.dot(s, y) / terms;
    }

    /** Tells whether each residual is below a share of its own terms. */
    boolean areWithin(double share) {
        for (int i = 0; i < primal.length; i++) {
            if (!(Math.abs(primal[i]) <= share * primalSizes[i])) {
                return false;
            }
        }
        for (int j = 0; j < dual.length; j++) {
            if (!(Math.abs(dual[j]) <= share * dualSizes[j])) {
                return false;
            }
        }
        return true;
    }

    /** Returns what each row of a linear solve may miss, so that it adds little to the residual as it stands. */
    static double[] allowances(double[] residuals, double[] sizes, double share, double leastLevel) {
        double level = Math.min(1, Math.max(leastLevel, share(residuals, sizes)));
        double least = 0;
        for (double size : sizes) {
            least += size;
        }
        least = least * LEAST / sizes.length + Double.MIN_NORMAL;
        double[] allowed = new double[sizes.length];
        for (int i = 0; i < sizes.length; i++) {
            allowed[i] = share * (Math.abs(residuals[i]) + level * (sizes[i] + least)) + ROUNDING * sizes[i];
        }
        return allowed;
    }
}
