package org.proxsplit.lasso.descent;

import java.util.Arrays;

/** The positions of the least scores that it is offered, in linear time. Ties go to the earlier. */
public final class Shortlist {
    private final int places;
    private final int[] positions;
    private final double[] scores;
    private int size;
    private double bar = Double.POSITIVE_INFINITY;

    /** Keeps so many. */
    public Shortlist(int places) {
        this.places = places;
        positions = new int[2 * places + 1];
        scores = new double[positions.length];
    }

    /** Considers a position after all earlier ones. A score of +∞ or NaN is never kept. */
    public void offer(int position, double score) {
        if (score < bar) {
            positions[size] = position;
            scores[size++] = score;
            if (size == positions.length) {
                trim();
            }
        }
    }

    /** Returns the positions that are kept, in increasing order. */
    public int[] positions() {
        trim();
        return Arrays.copyOf(positions, size);
    }

    private void trim() {
        if (size <= places) {
            return;
        }
        double[] sorted = Arrays.copyOf(scores, size);
        Arrays.sort(sorted);
        bar = places == 0 ? Double.NEGATIVE_INFINITY : sorted[places - 1];
        int ties = 0;
        for (int k = 0; k < places; k++) {
            ties += sorted[k] == bar ? 1 : 0;
        }
        int kept = 0;
        for (int k = 0; k < size; k++) {
            if (scores[k] < bar || (scores[k] == bar && ties-- > 0)) {
                positions[kept] = positions[k];
                scores[kept++] = scores[k];
            }
        }
        size = kept;
    }
}
