package org.proxsplit.lasso.glm;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.regression.Loss;
import org.proxsplit.api.solve.Cancellation;
import org.proxsplit.operators.kernel.DenseProducts;

/** The Hessian on the last working set, at some earlier point. The next set shares most of its entries, and an old Hessian still gives good steps. */
final class HessianCache {
    /** So many new columns are multiplied at a time, while they are in the processor's cache. */
    private static final int TILE = 12;

    /** From so many new dense columns on, a product of matrices repays copying the set, up to so many entries. It takes them a panel at a time. */
    private static final int MANY = 16;

    private static final int MOST_COPIED = 1 << 24;
    private static final int PANEL = 96;

    private final Design design;
    private Loss.@Nullable Hessian hessian;
    private int[] variables = {};
    private double[] copies = {};
    private DMatrixRMaj kept = new DMatrixRMaj(0, 0);

    /** The multiplications that were spent on steps since it was last made afresh. */
    double work;

    HessianCache(Design design) {
        this.design = design;
    }

    void forget() {
        hessian = null;
        variables = new int[0];
        work = 0;
    }

    /** Returns a new matrix on a sorted set. The latest Hessian counts only if the last was forgotten. */
    DMatrixRMaj on(int[] set, Supplier<Loss.Hessian> latest) {
        Loss.Hessian reference = hessian == null ? latest.get() : hessian;
        hessian = reference;
        int k = set.length;
        int[] places = Arrays.stream(set)
                .map(variable -> Arrays.binarySearch(variables, variable))
                .toArray();
        DMatrixRMaj matrix = new DMatrixRMaj(k, k);
        for (int i = 0; i < k; i++) {
            for (int j = 0; places[i] >= 0 && j < k; j++) {
                matrix.data[i * k + j] = places[j] < 0 ? 0 : kept.data[places[i] * variables.length + places[j]];
            }
        }
        int[] fresh = IntStream.range(0, k).filter(i -> places[i] < 0).toArray();
        if (design.isPlainlyDense() && fresh.length >= MANY && (long) k * design.rows <= MOST_COPIED) {
            completeByPanels(set, places, fresh, reference, matrix);
        } else {
            completeByColumns(set, places, fresh, reference, matrix);
        }
        variables = set;
        kept = matrix;
        return matrix.copy();
    }

    /** With the known columns first, each panel of new ones needs only those up to itself. */
    private void completeByPanels(int[] set, int[] places, int[] fresh, Loss.Hessian reference, DMatrixRMaj matrix) {
        int k = set.length;
        int n = design.rows;
        int[] order = IntStream.concat(IntStream.range(0, k).filter(i -> places[i] >= 0), Arrays.stream(fresh))
                .toArray();
        copies = copies.length < k * n ? new double[Math.min(MOST_COPIED, 2 * k * n)] : copies;
        double[] column = new double[n];
        double[] product = new double[n];
        int known = k - fresh.length;
        for (int a = 0; a < known; a++) {
            copy(set[order[a]], column, a);
        }
        for (int from = known; from < k; from += PANEL) {
            Cancellation.current().run();
            int to = Math.min(k, from + PANEL);
            DMatrixRMaj panel = new DMatrixRMaj(to - from, n);
            for (int a = from; a < to; a++) {
                copy(set[order[a]], column, a);
                reference.apply(column, product);
                System.arraycopy(product, 0, panel.data, (a - from) * n, n);
            }
            DMatrixRMaj block = new DMatrixRMaj(to - from, to);
            DenseProducts.multiply(panel, false, DMatrixRMaj.wrap(to, n, copies), true, block, Workers.SERIAL);
            for (int a = from; a < to; a++) {
                for (int b = 0; b <= a; b++) {
                    matrix.data[order[a] * k + order[b]] = block.data[(a - from) * to + b];
                    matrix.data[order[b] * k + order[a]] = block.data[(a - from) * to + b];
                }
            }
        }
    }

    /** Writes a variable's column into an array, and into one row of the copies. */
    private void copy(int variable, double[] column, int row) {
        Arrays.fill(column, 0);
        design.addTo(variable, 1, column);
        System.arraycopy(column, 0, copies, row * column.length, column.length);
    }

    private void completeByColumns(int[] set, int[] places, int[] fresh, Loss.Hessian reference, DMatrixRMaj matrix) {
        int k = set.length;
        double[] column = new double[design.rows * design.outputs];
        double[][] products = new double[Math.min(TILE, fresh.length)][column.length];
        for (int first = 0; first < fresh.length; first += TILE) {
            Cancellation.current().run();
            int count = Math.min(TILE, fresh.length - first);
            for (int t = 0; t < count; t++) {
                Arrays.fill(column, 0);
                design.addTo(set[fresh[first + t]], 1, column);
                reference.apply(column, products[t]);
            }
            for (int j = 0; j < k; j++) {
                for (int t = 0; t < count; t++) {
                    int i = fresh[first + t];
                    if (places[j] >= 0 || j <= i) {
                        matrix.data[i * k + j] = design.dot(set[j], products[t]);
                        matrix.data[j * k + i] = matrix.data[i * k + j];
                    }
                }
            }
        }
    }
}
