package org.proxsplit.algorithms.method;

import org.proxsplit.api.algorithm.AveragedMap;
import org.proxsplit.api.algorithm.StateSpace;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.Zero;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.operators.kernel.Vectors;

/**
 * The short form of {@link GaussSeidelMap} for A = I, B = −I, c = 0 and W₁ = W₂ = M, on the one vector s = x + M⁻¹y:
 *
 * <pre>
 * z = S_g(M, Ms)        x = S_f(M, M(2z − s) − ∇h(z))        s⁺ = s + x − z
 * </pre>
 *
 * It is 1/(2 − κ)-averaged in M, with κ = L/2 for the constant L of h in that metric. The state is not the solution.
 */
final class ThreeOperatorMap implements AveragedMap<double[][]> {
    private final CompositeForm form;
    private final DiagonalMetric m;
    private final double kappa;
    private final Oracle f;
    private final Oracle g;
    private final LocalStates space;
    private final double[] gradient;

    ThreeOperatorMap(CompositeForm form, DiagonalMetric m, double kappa) {
        this.form = form;
        this.m = m;
        this.kappa = kappa;
        f = new Oracle(form.f(), m);
        g = new Oracle(form.g() instanceof Zero ? new Zero(form.dimension()) : form.g(), m);
        space = new LocalStates(form.dimension());
        gradient = new double[form.dimension()];
    }

    @Override
    public void apply(double[][] from, double[][] to) {
        double[] s = from[0];
        double[] z = s;
        if (!(form.g() instanceof Zero)) {
            m.apply(s, g.b);
            g.solve();
            z = g.x;
        }
        Vectors.combine(2, z, -1, s, f.b);
        m.apply(f.b, f.b);
        if (!(form.h() instanceof Zero)) {
            Oracle.gradient(form.h(), z, gradient);
            Vectors.addScaled(-1, gradient, f.b);
        }
        f.solve();
        Vectors.combine(1, s, -1, z, to[0]);
        Vectors.addScaled(1, f.x, to[0]);
    }

    @Override
    public double alpha() {
        return Steps.alpha(kappa);
    }

    @Override
    public void applyMetric(double[][] v, double[][] out) {
        m.apply(v[0], out[0]);
    }

    @Override
    public StateSpace<double[][]> space() {
        return space;
    }

    @Override
    public double[][] stateAt(Estimate point) {
        double[] s = LocalStates.copyOrZeros(point.y(), form.dimension());
        m.solve(s, s);
        Vectors.addScaled(1, LocalStates.copyOrZeros(point.x(), form.dimension()), s);
        return new double[][] {s};
    }

    @Override
    public Estimate estimate() {
        if (form.g() instanceof Zero) {
            return estimateWithoutG(form, f);
        }
        double[] y = g.subgradient();
        return new Estimate(f.x.clone(), g.x.clone(), y, f.subgradient(), y);
    }

    /** Returns the estimate for g = 0: z = Ax − c, and no multiplier. */
    static Estimate estimateWithoutG(CompositeForm form, Oracle f) {
        double[] z = new double[form.offset().length];
        form.coupling().apply(f.x, z);
        Vectors.addScaled(-1, form.offset(), z);
        double[] y = new double[z.length];
        return new Estimate(f.x.clone(), z, y, f.subgradient(), y);
    }
}
