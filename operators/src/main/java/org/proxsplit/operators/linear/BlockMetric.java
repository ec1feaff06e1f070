package org.proxsplit.operators.linear;

import java.util.List;
import java.util.stream.IntStream;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.Metric;
import org.proxsplit.api.plugin.Internal;

/** A block-diagonal metric. It serves one thread. */
@Internal
public final class BlockMetric implements Metric {
    private final List<Metric> parts;
    private final double[][] in;
    private final double[][] out;
    private final int dimension;

    private BlockMetric(List<Metric> parts) {
        this.parts = parts;
        in = parts.stream().map(part -> new double[part.dimension()]).toArray(double[][]::new);
        out = parts.stream().map(part -> new double[part.dimension()]).toArray(double[][]::new);
        dimension = parts.stream().mapToInt(Metric::dimension).sum();
    }

    /** Returns the metric with these blocks, as a {@link DiagonalMetric} if they all are. */
    public static Metric of(List<? extends Metric> blocks) {
        List<Metric> parts = blocks.stream()
                .filter(part -> part.dimension() > 0)
                .map(Metric.class::cast)
                .toList();
        if (parts.stream().allMatch(DiagonalMetric.class::isInstance)) {
            return DiagonalMetric.of(parts.stream()
                    .flatMapToDouble(
                            part -> IntStream.range(0, part.dimension()).mapToDouble(((DiagonalMetric) part)::weight))
                    .toArray());
        }
        return parts.size() == 1 ? parts.get(0) : new BlockMetric(parts);
    }

    /** Returns the blocks, none of them empty. */
    public List<Metric> parts() {
        return parts;
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public void apply(double[] x, double[] image) {
        int start = 0;
        for (int i = 0; i < in.length; i++) {
            System.arraycopy(x, start, in[i], 0, in[i].length);
            parts.get(i).apply(in[i], out[i]);
            System.arraycopy(out[i], 0, image, start, in[i].length);
            start += in[i].length;
        }
    }

    @Override
    public Metric times(double factor) {
        return new BlockMetric(parts.stream().map(part -> part.times(factor)).toList());
    }
}
