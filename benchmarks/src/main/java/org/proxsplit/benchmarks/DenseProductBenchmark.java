package org.proxsplit.benchmarks;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LinearOperators;

/** Ax and Aᵀy, by us and by EJML, on one matrix and with no zeros in the vectors. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls prepare before any benchmark.
public class DenseProductBenchmark {
    @Param({"200x400", "200x4000", "4000x200", "1000x20000"})
    public String shape;

    private DMatrixRMaj matrix;
    private LinearOperator operator;
    private DMatrixRMaj x;
    private DMatrixRMaj y;
    private DMatrixRMaj image;
    private DMatrixRMaj back;

    /** Makes the data, and checks that both sides compute the same. */
    @Setup
    public void prepare() {
        int rows = Integer.parseInt(shape.substring(0, shape.indexOf('x')));
        int columns = Integer.parseInt(shape.substring(shape.indexOf('x') + 1));
        Random random = new Random(1);
        matrix = RandomMatrices_DDRM.rectangle(rows, columns, -1, 1, random);
        operator = LinearOperators.of(matrix);
        x = RandomMatrices_DDRM.rectangle(columns, 1, -1, 1, random);
        y = RandomMatrices_DDRM.rectangle(rows, 1, -1, 1, random);
        image = new DMatrixRMaj(rows, 1);
        back = new DMatrixRMaj(columns, 1);
        requireEqual(forwardOurs().clone(), forwardEjml());
        requireEqual(adjointOurs().clone(), adjointEjml());
    }

    private static void requireEqual(double[] ours, double[] theirs) {
        Vectors.addScaled(-1, theirs, ours);
        if (!(Vectors.maxAbs(ours) <= 1e-12 * Vectors.maxAbs(theirs))) {
            throw new IllegalStateException("the products differ");
        }
    }

    @Benchmark
    public double[] forwardOurs() {
        operator.apply(x.data, image.data);
        return image.data;
    }

    @Benchmark
    public double[] forwardEjml() {
        return CommonOps_DDRM.mult(matrix, x, image).data;
    }

    @Benchmark
    public double[] adjointOurs() {
        operator.applyAdjoint(y.data, back.data);
        return back.data;
    }

    @Benchmark
    public double[] adjointEjml() {
        return CommonOps_DDRM.multTransA(matrix, y, back).data;
    }
}
