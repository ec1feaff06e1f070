package org.proxsplit.operators.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. Only {@link Vectors} names this class, and only when the module is present. */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > 8 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public double dot(double[] a, int aStart, double[] b, int bStart, int length) {
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = even;
        int i = 0;
        for (; i <= length - 2 * LANES; i += 2 * LANES) {
            even = even.add(load(a, aStart + i).mul(load(b, bStart + i)));
            odd = odd.add(load(a, aStart + i + LANES).mul(load(b, bStart + i + LANES)));
        }
        double sum = sum(even.add(odd));
        for (; i < length; i++) {
            sum += a[aStart + i] * b[bStart + i];
        }
        return sum;
    }

    @Override
    public void dotFour(double[] a, int aStart, int stride, double[] x, int xStart, int length, double[] out, int at) {
        int r1 = aStart + stride;
        int r2 = r1 + stride;
        int r3 = r2 + stride;
        DoubleVector v0 = DoubleVector.zero(SPECIES);
        DoubleVector v1 = v0;
        DoubleVector v2 = v0;
        DoubleVector v3 = v0;
        int i = 0;
        for (int end = SPECIES.loopBound(length); i < end; i += LANES) {
            DoubleVector xs = load(x, xStart + i);
            v0 = v0.add(load(a, aStart + i).mul(xs));
            v1 = v1.add(load(a, r1 + i).mul(xs));
            v2 = v2.add(load(a, r2 + i).mul(xs));
            v3 = v3.add(load(a, r3 + i).mul(xs));
        }
        double s0 = sum(v0);
        double s1 = sum(v1);
        double s2 = sum(v2);
        double s3 = sum(v3);
        for (; i < length; i++) {
            double xi = x[xStart + i];
            s0 += a[aStart + i] * xi;
            s1 += a[r1 + i] * xi;
            s2 += a[r2 + i] * xi;
            s3 += a[r3 + i] * xi;
        }
        out[at] = s0;
        out[at + 1] = s1;
        out[at + 2] = s2;
        out[at + 3] = s3;
    }

    @Override
    public void addScaled(double factor, double[] x, int xStart, double[] y, int yStart, int length) {
        int i = 0;
        for (int end = SPECIES.loopBound(length); i < end; i += LANES) {
            load(y, yStart + i).add(load(x, xStart + i).mul(factor)).intoArray(y, yStart + i);
        }
        for (; i < length; i++) {
            y[yStart + i] += factor * x[xStart + i];
        }
    }

    @Override
    public void addFourRows(double[] a, int length, double[] factors, int i0, int i1, int i2, int i3, double[] y) {
        int r0 = i0 * length;
        int r1 = i1 * length;
        int r2 = i2 * length;
        int r3 = i3 * length;
        double f0 = factors[i0];
        double f1 = factors[i1];
        double f2 = factors[i2];
        double f3 = factors[i3];
        int j = 0;
        for (int end = SPECIES.loopBound(length); j < end; j += LANES) {
            DoubleVector first = load(a, r0 + j).mul(f0).add(load(a, r1 + j).mul(f1));
            DoubleVector second = load(a, r2 + j).mul(f2).add(load(a, r3 + j).mul(f3));
            load(y, j).add(first.add(second)).intoArray(y, j);
        }
        for (; j < length; j++) {
            y[j] += (a[r0 + j] * f0 + a[r1 + j] * f1) + (a[r2 + j] * f2 + a[r3 + j] * f3);
        }
    }

    @Override
    public void combine(double a, double[] x, double b, double[] y, double[] out) {
        int i = 0;
        for (int end = SPECIES.loopBound(out.length); i < end; i += LANES) {
            load(x, i).mul(a).add(load(y, i).mul(b)).intoArray(out, i);
        }
        for (; i < out.length; i++) {
            out[i] = a * x[i] + b * y[i];
        }
    }

    private static DoubleVector load(double[] array, int start) {
        return DoubleVector.fromArray(SPECIES, array, start);
    }

    /** Adds the lanes in a fixed order. That of reduceLanes is unspecified, and may change when the JIT compiles. */
    private static double sum(DoubleVector v) {
        double sum = v.lane(0);
        if (LANES >= 2) {
            sum += v.lane(1);
        }
        if (LANES >= 4) {
            sum += v.lane(2) + v.lane(3);
        }
        if (LANES >= 8) {
            sum += (v.lane(4) + v.lane(5)) + (v.lane(6) + v.lane(7));
        }
        return sum;
    }
}
