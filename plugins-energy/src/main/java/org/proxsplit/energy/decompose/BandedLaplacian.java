package org.proxsplit.energy.decompose;

import java.util.Arrays;

/**
 * The Laplacian of a grounded graph whose edges join near vertices. Elimination keeps conductances and never subtracts them, so it is
 * accurate however much they differ. The vertex after the last is the ground.
 */
final class BandedLaplacian {
    private final int size;
    private final int reach;

    /** For each vertex, its conductance to the ground and then to the next {@code reach} vertices. */
    private final double[] edges;

    private final double[] degrees;

    BandedLaplacian(int size, int reach) {
        this.size = size;
        this.reach = reach;
        edges = new double[size * (reach + 1)];
        degrees = new double[size];
    }

    void clear() {
        Arrays.fill(edges, 0);
    }

    void connect(int a, int b, double conductance) {
        edges[Math.min(a, b) * (reach + 1) + (Math.max(a, b) == size ? 0 : Math.abs(a - b))] += conductance;
    }

    /** Writes the potentials that these currents give. It uses up the edges. */
    void solve(double[] currents, double[] out) {
        System.arraycopy(currents, 0, out, 0, size);
        for (int vertex = 0; vertex < size; vertex++) {
            int own = vertex * (reach + 1);
            int last = Math.min(reach, size - 1 - vertex);
            degrees[vertex] = 0;
            for (int k = 0; k <= last; k++) {
                degrees[vertex] += edges[own + k];
            }
            for (int k = 1; k <= last; k++) {
                double share = edges[own + k] / degrees[vertex];
                int other = own + k * (reach + 1);
                out[vertex + k] += share * out[vertex];
                edges[other] += share * edges[own];
                for (int j = k + 1; j <= last && share > 0; j++) {
                    edges[other + j - k] += share * edges[own + j];
                }
            }
        }
        for (int vertex = size - 1; vertex >= 0; vertex--) {
            for (int k = 1; k <= Math.min(reach, size - 1 - vertex); k++) {
                out[vertex] += edges[vertex * (reach + 1) + k] * out[vertex + k];
            }
            out[vertex] /= degrees[vertex];
        }
    }
}
