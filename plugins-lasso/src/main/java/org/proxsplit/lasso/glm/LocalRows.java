package org.proxsplit.lasso.glm;

import io.vavr.Lazy;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.regression.Loss;
import org.proxsplit.lasso.descent.QuadraticModel;
import org.proxsplit.operators.kernel.Vectors;

/** Rows that are here. */
final class LocalRows implements LossRows {
    /** The largest set whose Hessian is formed, and one whose Hessian always is. */
    private static final int LARGEST_GRAM = 2500;

    private static final int SMALL_GRAM = 150;

    private final Design design;
    private final Loss loss;
    private final double[] offset;
    private final HessianCache hessians;
    private final Lazy<Double> floor;

    LocalRows(Design design, Loss loss, double[] offset) {
        this.design = design;
        this.loss = loss;
        this.offset = Vectors.tabulate(multiplierCount(), i -> offset[i % design.rows]);
        hessians = new HessianCache(design);
        floor = Lazy.of(loss::floor);
    }

    @Override
    public boolean isSmooth() {
        return loss.isSmooth();
    }

    @Override
    public int multiplierCount() {
        return design.rows * design.outputs;
    }

    @Override
    public Point at(double[] x, double[] multipliers, double width) {
        double[] eta = offset.clone();
        for (int j = 0; j < x.length; j++) {
            if (x[j] != 0) {
                design.addTo(j, x[j], eta);
            }
        }
        return new Point(width == 0 ? loss : loss.smoothed(multipliers, width), eta);
    }

    @Override
    public void forgetHessian() {
        hessians.forget();
    }

    private double passCost(int[] set) {
        return Arrays.stream(set).mapToDouble(design::cost).sum();
    }

    /** A loss at some predictors, with its gradient in them. */
    final class Point implements LossPoint {
        private final Loss smoothed;
        private final double[] eta;
        private final double[] slopes;
        private final double value;
        private final Lazy<Loss.Hessian> hessian;
        private final Lazy<Summary> summary = Lazy.of(this::summarise);

        private Point(Loss smoothed, double[] eta) {
            this.smoothed = smoothed;
            this.eta = eta;
            slopes = new double[eta.length];
            value = smoothed.evaluate(eta, slopes);
            hessian = Lazy.of(() -> smoothed.hessian(eta));
        }

        @Override
        public double value() {
            return value;
        }

        @Override
        public double sensitivity() {
            double sum = Math.abs(value) * eta.length * Math.ulp(0.5) / ROUNDING;
            for (int i = 0; i < eta.length; i++) {
                sum += Math.abs(slopes[i] * eta[i]);
            }
            return sum;
        }

        @Override
        public Summary summary() {
            return summary.get();
        }

        private Summary summarise() {
            double[] diagonal = hessian.get().diagonal();
            double trace = 0;
            double squares = 0;
            for (int i = 0; i < diagonal.length; i++) {
                double weight = design.weights[i % design.rows];
                double size = size(diagonal, i);
                trace += diagonal[i];
                squares += weight == 0 ? 0 : size * size / weight;
            }
            boolean isItself = smoothed.equals(loss);
            return new Summary(
                    isItself ? value : loss.evaluate(eta, new double[eta.length]),
                    isItself ? floor.get() : smoothed.floor(),
                    trace,
                    squares,
                    Vectors.maxAbs(eta));
        }

        /** A slope is rounded itself, and follows the rounding of its predictor. */
        private double size(double[] diagonal, int i) {
            return Math.abs(slopes[i]) + 0.1 * diagonal[i] * Math.abs(eta[i]);
        }

        @Override
        public double[] gradient(int[] set) {
            return design.correlate(set, slopes);
        }

        @Override
        public double[] gradient(double[] levels) {
            return design.correlate(slopes, levels);
        }

        @Override
        public Section along(List<Direction> directions) {
            List<double[]> images = directions.stream()
                    .map(d -> design.times(d.variables(), d.values()))
                    .toList();
            double[] diagonal = hessian.get().diagonal();
            double[] terms = new double[images.size()];
            for (int d = 0; d < terms.length; d++) {
                double[] image = images.get(d);
                for (int i = 0; i < image.length; i++) {
                    terms[d] += Math.abs(image[i]) * size(diagonal, i);
                }
            }
            return new Section(
                    images.stream()
                            .mapToDouble(image -> Columns.longDot(image, 0, slopes, 0, slopes.length))
                            .toArray(),
                    terms,
                    images.stream().mapToDouble(Vectors::maxAbs).toArray(),
                    () -> hessianAlong(images));
        }

        private DMatrixRMaj hessianAlong(List<double[]> images) {
            DMatrixRMaj matrix = new DMatrixRMaj(images.size(), images.size());
            double[] product = new double[eta.length];
            for (int i = 0; i < images.size(); i++) {
                hessian.get().apply(images.get(i), product);
                for (int j = 0; j <= i; j++) {
                    matrix.set(i, j, Vectors.dot(product, images.get(j)));
                }
            }
            return matrix;
        }

        @Override
        public DoubleFunction<LossPoint> line(Direction move) {
            double[] image = design.times(move.variables(), move.values());
            return length -> {
                double[] moved = new double[eta.length];
                Vectors.combine(1, eta, length, image, moved);
                return new Point(smoothed, moved);
            };
        }

        @Override
        public double[] multipliers() {
            return slopes;
        }

        /** Returns the Hessian on a sorted set, here or at the point of the last one that was not forgotten. */
        DMatrixRMaj gram(int[] set) {
            return hessians.on(set, hessian);
        }

        /** The columns know only the diagonal of the loss's Hessian. If it has more, the matrix is worth a higher price, and the columns learn from the steps. */
        @Override
        public QuadraticModel model(int[] set, double[] curvatures) {
            int k = set.length;
            if (k <= SMALL_GRAM) {
                return new QuadraticModel.Gram(gram(set));
            }
            double[] diagonal = hessian.get().diagonal();
            double[] product = new double[eta.length];
            hessian.get().apply(slopes, product);
            boolean isDiagonal = IntStream.range(0, eta.length).allMatch(i -> product[i] == diagonal[i] * slopes[i]);
            if (k <= LARGEST_GRAM && (double) k * k <= (isDiagonal ? 0.5 : 2) * passCost(set)) {
                return new QuadraticModel.Gram(gram(set));
            }
            QuadraticModel byColumns = design.sparse(set)
                    .<QuadraticModel>map(columns -> new SparseModel(columns, diagonal))
                    .orElseGet(() -> new ColumnModel(design, set, diagonal));
            return isDiagonal ? byColumns : new SecantModel(byColumns, k);
        }

        @Override
        public boolean repaysModel(int[] set, QuadraticModel model) {
            double passCost = passCost(set);
            hessians.work += 4 * passCost + 20 * model.sweepCost() + 100.0 * eta.length;
            return model instanceof QuadraticModel.Gram
                    && hessians.work > set.length * (passCost / 2 + 3.0 * eta.length);
        }
    }
}
