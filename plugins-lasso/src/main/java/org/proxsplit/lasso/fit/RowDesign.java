package org.proxsplit.lasso.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LinearOperators;

/**
 * Some rows of the user's dense matrix, centred and scaled but not copied. Only working sets are fast on it. If the matrix is wide, a {@link ColumnSketch}
 * screens the features, and the few columns that matter are kept at hand.
 */
final class RowDesign implements DesignMatrix {
    /** A request for more than one column in so many is served by a pass over the rows. No more than that share is kept. */
    private static final int FEW = 3;

    private final CentredRows rows;
    private final Optional<Function<double[], ColumnSketch.Rough>> screen;
    private final double[] factors;
    private final double[] squaredNorms;
    private final LinearOperator operator;
    private final double[] @Nullable [] kept;
    private int keptCount;

    /** Leaves in the scaling what it does to the columns. */
    RowDesign(DMatrixRMaj features, int[] some, ColumnScaling scaling) {
        int p = features.numCols;
        rows = new CentredRows(features, some, scaling.centres());
        Optional<ColumnSketch> sketch = Optional.of(rows)
                .filter(any -> ColumnSketch.pays(some.length, p))
                .map(ColumnSketch::new);
        screen = sketch.map(ColumnSketch::multiplier);
        double[] squares = sketch.map(ColumnSketch::squares).orElseGet(rows::squares);
        IntStream.range(0, p).forEach(j -> scaling.record(j, rows.mean(j), squares[j], some.length));
        factors = Vectors.tabulate(p, j -> 1 / scaling.deviation(j));
        squaredNorms = Vectors.tabulate(p, j -> squares[j] * factors[j] * factors[j]);
        operator = LinearOperators.matrixFree(some.length, p, this::multiply, this::multiplyAdjoint);
        kept = new double[p][];
    }

    private boolean areFew(int[] features) {
        return FEW * (long) features.length <= factors.length;
    }

    /** Returns a few centred columns. */
    private double[][] columns(int[] features) {
        int[] missing = Arrays.stream(features).filter(j -> kept[j] == null).toArray();
        if (FEW * ((long) keptCount + missing.length) > factors.length) {
            double[][] wanted = Arrays.stream(features).mapToObj(j -> kept[j]).toArray(double[][]::new);
            Arrays.fill(kept, null);
            IntStream.range(0, features.length).forEach(k -> kept[features[k]] = wanted[k]);
            keptCount = features.length - missing.length;
        }
        double[][] fresh = rows.columns(missing);
        IntStream.range(0, missing.length).forEach(k -> kept[missing[k]] = fresh[k]);
        keptCount += missing.length;
        return Arrays.stream(features).mapToObj(j -> kept[j]).toArray(double[][]::new);
    }

    private void multiply(double[] x, double[] out) {
        Arrays.fill(out, 0);
        int[] support = Segments.where(x.length, j -> x[j] != 0);
        if (areFew(support)) {
            double[][] columns = columns(support);
            for (int k = 0; k < support.length; k++) {
                Vectors.addScaled(factors[support[k]] * x[support[k]], columns[k], out);
            }
            return;
        }
        double[] scaled = Vectors.tabulate(x.length, j -> factors[j] * x[j]);
        double[][] scratch = rows.scratch();
        for (int i = 0; i < out.length; i++) {
            for (int s = 0; s < scratch.length; s++) {
                out[i] += Vectors.dot(rows.read(i, s, scratch[s]), 0, scaled, s * CentredRows.STRIP, scratch[s].length);
            }
        }
    }

    private void multiplyAdjoint(double[] y, double[] out) {
        Arrays.fill(out, 0);
        double[][] scratch = rows.scratch();
        for (int i = 0; i < y.length; i++) {
            for (int s = 0; s < scratch.length; s++) {
                Vectors.addScaled(y[i], rows.read(i, s, scratch[s]), 0, out, s * CentredRows.STRIP, scratch[s].length);
            }
        }
        Arrays.setAll(out, j -> factors[j] * out[j]);
    }

    @Override
    public LinearOperator operator() {
        return operator;
    }

    @Override
    public double[] squaredNorms() {
        return squaredNorms;
    }

    @Override
    public double productCost() {
        return (double) rows.count * rows.width;
    }

    @Override
    public double[] correlate(double[] theta, int[] features) {
        double[] correlation = new double[features()];
        if (areFew(features)) {
            double[][] columns = columns(features);
            for (int k = 0; k < features.length; k++) {
                correlation[features[k]] = factors[features[k]] * Vectors.dot(columns[k], theta);
            }
        } else {
            double[] all = correlate(theta);
            Arrays.stream(features).forEach(j -> correlation[j] = all[j]);
        }
        return correlation;
    }

    @Override
    public Optional<ColumnSketch.Rough> roughly(double[] theta) {
        return screen.map(rounded -> rounded.apply(theta).times(factors));
    }

    @Override
    public DesignMatrix sum(Segments segments) {
        int n = rows.count;
        DMatrixRMaj sums = new DMatrixRMaj(segments.count(), n);
        int[] owners = IntStream.range(0, segments.count())
                .flatMap(
                        k -> IntStream.range(segments.start(k), segments.end(k)).map(j -> k))
                .toArray();
        int[] features = IntStream.range(0, segments.count())
                .flatMap(k -> IntStream.range(segments.start(k), segments.end(k)))
                .toArray();
        int batch = areFew(features) ? features.length : 64;
        for (int from = 0; from < features.length; from += batch) {
            int[] some = Arrays.copyOfRange(features, from, Math.min(features.length, from + batch));
            double[][] columns = areFew(features) ? columns(some) : rows.columns(some);
            for (int k = 0; k < some.length; k++) {
                Vectors.addScaled(factors[some[k]], columns[k], 0, sums.data, owners[from + k] * n, n);
            }
        }
        for (int k = 0; k < segments.count(); k++) {
            if (segments.end(k) - segments.start(k) > 1
                    && hasCancelled(segments, k, Vectors.dot(sums.data, k * n, sums.data, k * n, n))) {
                Arrays.fill(sums.data, k * n, (k + 1) * n, 0);
            }
        }
        return new DenseDesign(sums);
    }

    @Override
    public RegressionRows restrict(Segments segments, double[] response) {
        return new RegressionRows(sum(segments), response);
    }

    @Override
    public void completeGram(boolean[] known, DMatrixRMaj gram) {
        sum(Segments.all(features())).completeGram(known, gram);
    }

    @Override
    public void writeRows(int from, int count, double[] out, int stride) {
        sum(Segments.all(features())).writeRows(from, count, out, stride);
    }
}
