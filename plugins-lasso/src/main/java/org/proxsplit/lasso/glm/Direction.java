package org.proxsplit.lasso.glm;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.proxsplit.operators.kernel.Vectors;

/** A sparse direction in the variables. */
record Direction(int[] variables, double[] values) {
    static Direction of(int variable) {
        return new Direction(new int[] {variable}, new double[] {1});
    }

    static Direction of(double[] dense) {
        int[] support =
                IntStream.range(0, dense.length).filter(j -> dense[j] != 0).toArray();
        return new Direction(support, Vectors.tabulate(support.length, i -> dense[support[i]]));
    }

    /** Returns a weighted sum of some. */
    static Direction sum(List<Direction> directions, double[] weights) {
        Map<Integer, Double> sums = new TreeMap<>();
        for (int d = 0; d < weights.length; d++) {
            Direction each = directions.get(d);
            for (int k = 0; k < each.variables.length; k++) {
                sums.merge(each.variables[k], weights[d] * each.values[k], Double::sum);
            }
        }
        return new Direction(
                sums.keySet().stream().mapToInt(Integer::intValue).toArray(),
                sums.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    void addTo(double length, double[] x) {
        for (int k = 0; k < variables.length; k++) {
            x[variables[k]] += length * values[k];
        }
    }
}
