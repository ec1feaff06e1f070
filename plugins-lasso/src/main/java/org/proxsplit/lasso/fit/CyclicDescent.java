package org.proxsplit.lasso.fit;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.proxsplit.api.algorithm.Algorithm;
import org.proxsplit.api.algorithm.IterationMap;
import org.proxsplit.api.algorithm.StateSpace;
import org.proxsplit.api.algorithm.Tuning;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.operator.Memory;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Form;
import org.proxsplit.operators.kernel.LocalStates;
import org.proxsplit.operators.kernel.Vectors;

/** The algorithm {@code coordinate_descent}. One step is a window of sweeps, with its extrapolation. */
public final class CyclicDescent implements Algorithm {
    static final String NAME = "coordinate_descent";

    @Override
    public Description description() {
        return new Description(
                NAME,
                "Cyclic coordinate descent with Anderson's extrapolation, for least squares under an elastic net.",
                "x[j]+ = soft(|q[j]|^2 x[j] + q[j]'(b - Qx), l1) / (|q[j]|^2 + l2), for each j in turn",
                "It takes only a lasso without fusion. A step is six sweeps, and their extrapolation if that lowers the objective.",
                List.of());
    }

    @Override
    public Optional<String> objection(Form form) {
        return form instanceof CoordinateForm
                ? Optional.empty()
                : Optional.of("it takes only least squares under an elastic net, with all rows on one machine");
    }

    @Override
    public boolean isAveraged(Arguments arguments) {
        return false;
    }

    @Override
    public IterationMap<?> build(Form form, Tuning tuning) {
        return new Step((CoordinateForm) form);
    }

    private static final class Step implements IterationMap<double[][]> {
        private final LassoData lasso;
        private final UnaryOperator<double[]> sweeper;
        private Estimate latest = Estimate.UNKNOWN;

        Step(CoordinateForm form) {
            lasso = form.lasso();
            sweeper = form.sweeper();
        }

        @Override
        public StateSpace<double[][]> space() {
            return new LocalStates(lasso.features());
        }

        @Override
        public double[][] stateAt(Estimate point) {
            return new double[][] {lasso.coefficients(point).clone()};
        }

        @Override
        public void apply(double[][] from, double[][] to) {
            latest = Estimate.primal(sweeper.apply(from[0]));
            Vectors.copy(latest.x(), to[0]);
        }

        @Override
        public Estimate estimate() {
            return latest;
        }

        @Override
        public void keep(Memory memory) {
            latest = latest.keptIn(memory);
        }
    }
}
