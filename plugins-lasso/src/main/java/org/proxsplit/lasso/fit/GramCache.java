package org.proxsplit.lasso.fit;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.operator.Memory;

/** Keeps the Gram matrix of the last working set, which shares most of its entries with the next. */
final class GramCache {
    /** The largest order of a Gram matrix: 128 MB. */
    static final int LARGEST = 4000;

    /** A product of matrices multiplies so many times faster than one with a vector. */
    static final double BLOCK_SPEED = 3;

    private Segments frame = Segments.all(0);
    private DMatrixRMaj kept = new DMatrixRMaj(0, 0);

    /** Returns how many of these variables have no entries yet. */
    long missing(Segments variables) {
        return Arrays.stream(positions(variables))
                .filter(position -> position < 0)
                .count();
    }

    /** Returns what the Gram matrix of these variables costs, given the cost of a product with their columns. */
    double cost(Segments variables, double productCost) {
        double fresh = (double) missing(variables);
        double k = variables.count();
        return productCost * fresh * (1 - fresh / (2 * k)) / BLOCK_SPEED + 4 * k * k;
    }

    /** Returns QᵀQ and keeps it, so the caller must not change it. */
    DMatrixRMaj keep(LassoData lasso) {
        kept = compute(lasso);
        frame = lasso.frame();
        return kept;
    }

    /** Returns a new matrix QᵀQ, which is kept if it took many new entries. */
    DMatrixRMaj copy(LassoData lasso) {
        return 10 * missing(lasso.frame()) > lasso.features() ? keep(lasso).copy() : compute(lasso);
    }

    private DMatrixRMaj compute(LassoData lasso) {
        int[] positions = positions(lasso.frame());
        int k = positions.length;
        DMatrixRMaj gram = new DMatrixRMaj(k, k);
        boolean[] known = new boolean[k];
        for (int i = 0; i < k; i++) {
            known[i] = positions[i] >= 0 && kept.numRows == frame.count();
            for (int j = 0; known[i] && j < k; j++) {
                if (positions[j] >= 0) {
                    gram.unsafe_set(i, j, kept.unsafe_get(positions[i], positions[j]));
                }
            }
        }
        lasso.design().completeGram(known, gram);
        return gram;
    }

    /** Saves or loads which entries there are. The entries themselves are made again, to the same bits. */
    void keep(Memory memory) {
        UnaryOperator<int[]> keep = ends -> Arrays.stream(
                        memory.keep(Arrays.stream(ends).asDoubleStream().toArray()))
                .mapToInt(end -> (int) end)
                .toArray();
        frame = new Segments(keep.apply(frame.starts()), keep.apply(frame.ends()));
        kept = memory.isLoading() ? new DMatrixRMaj(0, 0) : kept;
    }

    private int[] positions(Segments variables) {
        return IntStream.range(0, variables.count())
                .map(i -> frame.find(variables.start(i), variables.end(i)))
                .toArray();
    }
}
