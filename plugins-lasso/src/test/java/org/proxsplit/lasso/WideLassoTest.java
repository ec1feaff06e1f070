package org.proxsplit.lasso;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.proxsplit.operators.kernel.DenseProducts;
import org.proxsplit.operators.kernel.Vectors;

/** Fits on a matrix that is wide enough for a sketch, judged by the conditions of an optimum. */
class WideLassoTest extends LassoFixture {
    private static final int ROWS = 64;
    private static final int FEATURES = 33_000;

    @ParameterizedTest
    @CsvSource({"squared,auto,0", "squared,auto,2", "squared,coordinate_descent,0", "logistic,auto,0", "logistic,auto,2"
    })
    void noFeatureIsLeftWithASlopeAboveItsWeight(String loss, String algorithm, double l2) throws IOException {
        Random random = new Random(4);
        double[] q = Vectors.tabulate(ROWS * FEATURES, k -> k % FEATURES % 5 * 100 + random.nextGaussian());
        double[] y =
                Vectors.tabulate(ROWS, i -> q[i * FEATURES] + q[i * FEATURES + 5] + random.nextGaussian() > 0 ? 1 : 0);
        writeMatrix(q);
        double l1 = 6;

        Outcome fit = optimal(
                "features: q.npy, intercept: true, response: %s, loss: %s, l1: %s, l2: %s"
                        .formatted(Arrays.toString(y), loss, l1, l2),
                "--algorithm",
                algorithm,
                "--tolerance",
                1e-10);

        double[] x = coefficients();
        double[] residuals = Vectors.tabulate(ROWS, i -> {
            double eta = fit.number("intercept") + Vectors.dot(q, i * FEATURES, x, 0, FEATURES);
            return y[i] - (loss.equals("squared") ? eta : 1 / (1 + Math.exp(-eta)));
        });
        double[] slopes = new double[FEATURES];
        DenseProducts.multiplyTransposed(DMatrixRMaj.wrap(ROWS, FEATURES, q), residuals, slopes);
        assertThat(Arrays.stream(x).filter(value -> value != 0).count()).isGreaterThan(10);
        assertThat(Vectors.maxAbs(Vectors.tabulate(
                        FEATURES,
                        j -> x[j] == 0
                                ? Math.max(0, Math.abs(slopes[j]) - l1)
                                : slopes[j] - Math.copySign(l1, x[j]) - l2 * x[j])))
                .isLessThan(1e-3);
    }

    private void writeMatrix(double[] q) throws IOException {
        String header = "%-117s\n"
                .formatted("{'descr': '<f8', 'fortran_order': False, 'shape': (" + ROWS + ", " + FEATURES + "), }");
        ByteBuffer bytes = ByteBuffer.allocate(128 + 8 * q.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) 118)
                .put(header.getBytes(StandardCharsets.ISO_8859_1));
        bytes.asDoubleBuffer().put(q);
        Files.write(folder.resolve("q.npy"), bytes.array());
    }
}
