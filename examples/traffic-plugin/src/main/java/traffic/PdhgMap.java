package traffic;

import java.util.Arrays;
import org.proxsplit.api.algorithm.AveragedMap;
import org.proxsplit.api.algorithm.StateSpace;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.Resolvent;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LinearOperators;

/** One step of {@link DiagonalPdhg}. It is a resolvent in the metric P = [1/T, −Aᵀ; −A, 1/S], and so ½-averaged there. */
final class PdhgMap implements AveragedMap<PdhgMap.State>, StateSpace<PdhgMap.State> {
    record State(double[] x, double[] y) {}

    private final LinearOperator a;
    private final double[] c;

    /** 1/T and 1/S. */
    private final double[] columnSums;

    private final double[] rowSums;
    private final Resolvent f;
    private final Resolvent g;
    private final State last;
    private final double[] pushed;
    private final double[] z;

    PdhgMap(CompositeForm form) {
        a = form.coupling();
        c = form.offset();
        columnSums = new double[a.columns()];
        rowSums = new double[a.rows()];
        for (int j = 0; j < a.columns(); j++) {
            double[] unit = new double[a.columns()];
            unit[j] = 1;
            double[] column =
                    Arrays.stream(LinearOperators.image(a, unit)).map(Math::abs).toArray();
            columnSums[j] = Arrays.stream(column).sum();
            Vectors.addScaled(1, column, rowSums);
        }
        // With a margin P is definite, and an empty row or column may have any step.
        Arrays.setAll(columnSums, j -> columnSums[j] > 0 ? 1.01 * columnSums[j] : 1);
        Arrays.setAll(rowSums, i -> rowSums[i] > 0 ? rowSums[i] : 1);
        f = form.f().resolvent(DiagonalMetric.of(columnSums.clone()));
        g = form.g().resolvent(DiagonalMetric.of(Vectors.tabulate(a.rows(), i -> 1 / rowSums[i])));
        last = zero();
        pushed = new double[a.columns()];
        z = new double[a.rows()];
    }

    /** By Moreau's identity, y⁺ = b − Sz for the z with b ∈ g(z) + Sz. */
    @Override
    public void apply(State from, State to) {
        a.applyAdjoint(from.y, to.x);
        for (int j = 0; j < pushed.length; j++) {
            to.x[j] = columnSums[j] * from.x[j] - to.x[j];
        }
        f.resolve(to.x, to.x);
        Vectors.combine(2, to.x, -1, from.x, pushed);
        a.apply(pushed, to.y);
        for (int i = 0; i < z.length; i++) {
            to.y[i] = from.y[i] + (to.y[i] - c[i]) / rowSums[i];
        }
        g.resolve(to.y, z);
        for (int i = 0; i < z.length; i++) {
            to.y[i] -= z[i] / rowSums[i];
        }
        copy(to, last);
    }

    @Override
    public Estimate estimate() {
        return new Estimate(last.x.clone(), z.clone(), last.y.clone(), new double[0], last.y.clone());
    }

    @Override
    public double alpha() {
        return 0.5;
    }

    @Override
    public void applyMetric(State v, State out) {
        a.applyAdjoint(v.y, out.x);
        a.apply(v.x, out.y);
        for (int j = 0; j < columnSums.length; j++) {
            out.x[j] = columnSums[j] * v.x[j] - out.x[j];
        }
        for (int i = 0; i < rowSums.length; i++) {
            out.y[i] = rowSums[i] * v.y[i] - out.y[i];
        }
    }

    @Override
    public State stateAt(Estimate point) {
        return new State(Vectors.copyOrZeros(point.x(), a.columns()), Vectors.copyOrZeros(point.y(), a.rows()));
    }

    @Override
    public StateSpace<State> space() {
        return this;
    }

    @Override
    public State zero() {
        return stateAt(Estimate.UNKNOWN);
    }

    @Override
    public void combine(double s, State u, double t, State v, State out) {
        Vectors.combine(s, u.x, t, v.x, out.x);
        Vectors.combine(s, u.y, t, v.y, out.y);
    }

    @Override
    public double dot(State u, State v) {
        return Vectors.dot(u.x, v.x) + Vectors.dot(u.y, v.y);
    }
}
