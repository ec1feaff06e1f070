package org.proxsplit.operators.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** Products with row-major matrices. Each reads the matrix once, four rows at a time. */
public final class DenseProducts {
    private static final Kernels KERNELS = Vectors.KERNELS;

    /** The doubles in a panel of rows that should stay in the second-level cache. */
    private static final int PANEL = 32 * 1024;

    private static final int TILE = 32;

    private DenseProducts() {}

    /** Writes Ax. */
    public static void multiply(DMatrixRMaj a, double[] x, double[] out) {
        multiplyRows(a, 0, a.numRows, x, 0, a.numCols, out, 0);
    }

    /** Writes Aᵀy. Rows with yᵢ = 0 are never read, so a sparse y is cheap. */
    public static void multiplyTransposed(DMatrixRMaj a, double[] y, double[] out) {
        Arrays.fill(out, 0);
        int i0 = nextNonZero(y, 0);
        while (i0 < a.numRows) {
            int i1 = nextNonZero(y, i0 + 1);
            int i2 = nextNonZero(y, i1 + 1);
            int i3 = nextNonZero(y, i2 + 1);
            if (i3 < a.numRows) {
                KERNELS.addFourRows(a.data, a.numCols, y, i0, i1, i2, i3, out);
                i0 = nextNonZero(y, i3 + 1);
            } else {
                KERNELS.addScaled(y[i0], a.data, i0 * a.numCols, out, 0, a.numCols);
                i0 = i1;
            }
        }
    }

    /** Returns AAᵀ. */
    public static DMatrixRMaj rowGram(DMatrixRMaj a) {
        DMatrixRMaj gram = new DMatrixRMaj(a.numRows, a.numRows);
        completeRowGram(a, new boolean[a.numRows], gram);
        return gram;
    }

    /** Completes {@code gram} to AAᵀ, given that it holds the entries whose row and column are both {@code known}. */
    public static void completeRowGram(DMatrixRMaj a, boolean[] known, DMatrixRMaj gram) {
        int n = a.numRows;
        boolean noneKnown = IntStream.range(0, n).noneMatch(i -> known[i]);
        int panel = Math.max(4, PANEL / Math.max(1, a.numCols) / 4 * 4);
        for (int from = 0; from < n; from += panel) {
            int to = Math.min(n, from + panel);
            for (int i = noneKnown ? from : 0; i < n; i++) {
                if (!known[i]) {
                    multiplyRows(a, from, to, a.data, i * a.numCols, a.numCols, gram.data, i * n);
                }
            }
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n && !known[i]; j++) {
                if (known[j] || j < i) {
                    gram.data[j * n + i] = gram.data[i * n + j];
                }
            }
        }
    }

    /** Returns a new matrix Aᵀ. */
    public static DMatrixRMaj transpose(DMatrixRMaj a) {
        DMatrixRMaj transposed = new DMatrixRMaj(a.numCols, a.numRows);
        for (int top = 0; top < a.numRows; top += TILE) {
            int bottom = Math.min(a.numRows, top + TILE);
            for (int j = 0; j < a.numCols; j++) {
                for (int i = top; i < bottom; i++) {
                    transposed.data[j * a.numRows + i] = a.data[i * a.numCols + j];
                }
            }
        }
        return transposed;
    }

    /** Writes the product of x with the first {@code length} entries of row i to out[outStart + i] for from ≤ i &lt; to. */
    public static void multiplyRows(
            DMatrixRMaj a, int from, int to, double[] x, int xStart, int length, double[] out, int outStart) {
        int n = a.numCols;
        int i = from;
        for (; i <= to - 4; i += 4) {
            KERNELS.dotFour(a.data, i * n, n, x, xStart, length, out, outStart + i);
        }
        for (; i < to; i++) {
            out[outStart + i] = KERNELS.dot(a.data, i * n, x, xStart, length);
        }
    }

    private static int nextNonZero(double[] y, int from) {
        int i = from;
        while (i < y.length && y[i] == 0) {
            i++;
        }
        return i;
    }
}
