package org.proxsplit.lasso.glm;

import io.vavr.Lazy;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.team.Reduction;
import org.proxsplit.api.team.Team;
import org.proxsplit.lasso.descent.QuadraticModel;
import org.proxsplit.operators.kernel.Vectors;

/**
 * Rows that are with the parts of a team, as the hub sees them. No vector of the rows travels. The multipliers stay with the parts too, and the hub's one
 * number for them counts how often they were replaced. A bound holds whichever they are.
 */
final class TeamRows implements LossRows {
    /** The largest set whose Hessian travels: 8 MB from each part. A larger one learns its curvature from the steps. */
    private static final int LARGEST_GRAM = 1000;

    private final Team team;
    private final boolean isSmooth;
    private @Nullable Point current;
    private int generation;
    private boolean isForgotten;

    TeamRows(Team team, boolean isSmooth) {
        this.team = team;
        this.isSmooth = isSmooth;
    }

    @Override
    public boolean isSmooth() {
        return isSmooth;
    }

    @Override
    public int multiplierCount() {
        return 1;
    }

    @Override
    public LossPoint at(double[] x, double[] multipliers, double width) {
        double[] smoothing = {width, width == 0 ? 0 : multipliers[0]};
        Point known = current;
        return known != null && Arrays.equals(known.x, x) && Arrays.equals(known.smoothing, smoothing)
                ? known
                : new Point(x.clone(), smoothing, new int[0]);
    }

    @Override
    public void forgetHessian() {
        isForgotten = true;
    }

    private double[] sums(int length) {
        return team.gather(Reduction.SUM, new double[length]);
    }

    private final class Point implements LossPoint {
        private final double[] x;
        private final double[] smoothing;
        private final int[] moved;
        private final double[] answer;
        private final Lazy<double[]> gradient;

        /** The slopes of the variables that moved come with the value, which saves a round. */
        Point(double[] x, double[] smoothing, int[] moved) {
            this.x = x;
            this.smoothing = smoothing;
            this.moved = moved;
            answer = visit();
            gradient = Lazy.of(() -> {
                ask(RowRequest.GRADIENT);
                return sums(x.length);
            });
        }

        private double[] visit() {
            Direction support = Direction.of(x);
            RowRequest.MOVE.ask(
                    team,
                    smoothing,
                    RowRequest.numbers(support.variables()),
                    support.values(),
                    RowRequest.numbers(moved));
            current = this;
            return sums(RowRequest.SUMMARY + moved.length);
        }

        private void ask(RowRequest request, double[]... arguments) {
            if (!equals(current)) {
                double[] unused = visit();
            }
            request.ask(team, arguments);
        }

        @Override
        public double value() {
            return answer[0];
        }

        @Override
        public double sensitivity() {
            return answer[1];
        }

        @Override
        public Summary summary() {
            return new Summary(answer[2], answer[3], answer[4], answer[5], answer[6]);
        }

        @Override
        public double[] gradient(int[] set) {
            if (Arrays.equals(set, moved)) {
                return Arrays.copyOfRange(answer, RowRequest.SUMMARY, answer.length);
            }
            if (gradient.isEvaluated()) {
                return Vectors.tabulate(set.length, i -> gradient.get()[set[i]]);
            }
            ask(RowRequest.SLOPES, RowRequest.numbers(set));
            return sums(set.length);
        }

        @Override
        public double[] gradient(double[] levels) {
            return gradient.get();
        }

        @Override
        public Section along(List<Direction> directions) {
            int m = directions.size();
            ask(
                    RowRequest.SECTION,
                    Stream.concat(
                                    Stream.of(new double[] {m}),
                                    directions.stream()
                                            .flatMap(d -> Stream.of(RowRequest.numbers(d.variables()), d.values())))
                            .toArray(double[][]::new));
            double[] sums = sums(3 * m + m * m);
            return new Section(
                    Arrays.copyOf(sums, m),
                    Arrays.copyOfRange(sums, m, 2 * m),
                    Arrays.copyOfRange(sums, 2 * m, 3 * m),
                    () -> DMatrixRMaj.wrap(m, m, Arrays.copyOfRange(sums, 3 * m, sums.length)));
        }

        @Override
        public DoubleFunction<LossPoint> line(Direction move) {
            return length -> {
                double[] next = x.clone();
                move.addTo(length, next);
                return new Point(next, smoothing, move.variables());
            };
        }

        @Override
        public double[] multipliers() {
            ask(RowRequest.ADOPT);
            current = null;
            return new double[] {++generation};
        }

        @Override
        public QuadraticModel model(int[] set, double[] curvatures) {
            int k = set.length;
            if (k > LARGEST_GRAM) {
                return SecantModel.of(curvatures);
            }
            ask(RowRequest.HESSIAN, new double[] {isForgotten ? 1 : 0}, RowRequest.numbers(set));
            isForgotten = false;
            return new QuadraticModel.Gram(DMatrixRMaj.wrap(k, k, sums(k * k)));
        }

        /** A round trip costs more than most Hessians. */
        @Override
        public boolean repaysModel(int[] set, QuadraticModel model) {
            return model instanceof QuadraticModel.Gram;
        }
    }
}
