package org.proxsplit.algorithms.method;

import org.proxsplit.api.algorithm.AveragedMap;
import org.proxsplit.api.algorithm.StateSpace;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.Metric;
import org.proxsplit.api.problem.Block;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.TwoBlockForm;
import org.proxsplit.operators.kernel.Vectors;

/**
 * The Gauss-Seidel kernel on the state (x, s, y), with r(x, z) = Ax + Bz − c:
 *
 * <pre>
 * z⁺ = S_g(W₂, W₂s − Bᵀ(y + M·r(x, s)))
 * d  = M·r(x, z⁺)         y⁺ = y + d
 * ν  = W₂⁻¹∇h₂(z⁺)        s⁺ = z⁺ − ν        ŷ = y⁺ − MBν
 * x⁺ = S_f(W₁, W₁x − Aᵀ(ŷ + d) − ∇h₁(x − W₁⁻¹Aᵀd))
 * </pre>
 *
 * The solution is (x⁺, z⁺, ŷ). With V₁ = W₁ − AᵀMA ⪰ 0, V₂ = W₂ − BᵀMB ⪰ 0 and κ = (L₁‖W₁⁻¹‖ + L₂‖W₂⁻¹‖)/2 &lt; 1, it is
 * 1/(2 − κ)-averaged in ‖x‖²_V₁ + ‖s‖²_V₂ + ‖y + MAx‖²_M⁻¹. The order z, y, x matters: the textbook order gives the same
 * sequence half a step later, but is not averaged as a map.
 */
final class GaussSeidelMap implements AveragedMap<double[][]> {
    private static final int X = 0;
    private static final int S = 1;
    private static final int Y = 2;

    private final Block first;
    private final Block second;
    private final double[] c;
    private final DiagonalMetric m;
    private final Metric w1;
    private final Metric w2;
    private final Oracle f;
    private final Oracle g;
    private final LocalStates space;
    private final double[] multiplier;
    private final double[] shiftedImage;
    private final double[] d;
    private final double[] row;
    private final double[] xScratch;
    private final double[] gradient;
    private final double[] zScratch;

    /** A block with a smooth term needs a diagonal metric, because the step applies its inverse. */
    GaussSeidelMap(TwoBlockForm form, DiagonalMetric m, Metric w1, Metric w2) {
        this.first = form.first();
        this.second = form.second();
        this.c = form.offset();
        this.m = m;
        this.w1 = w1;
        this.w2 = w2;
        f = new Oracle(first.proximable(), w1);
        g = new Oracle(second.proximable(), w2);
        space = new LocalStates(first.dimension(), second.dimension(), c.length);
        multiplier = new double[c.length];
        shiftedImage = new double[c.length];
        d = new double[c.length];
        row = new double[c.length];
        xScratch = new double[first.dimension()];
        gradient = new double[first.dimension()];
        zScratch = new double[second.dimension()];
    }

    @Override
    public void apply(double[][] from, double[][] to) {
        first.coupling().apply(from[X], shiftedImage);
        Vectors.addScaled(-1, c, shiftedImage);

        penalisedResidual(from[S], row);
        Vectors.addScaled(1, from[Y], row);
        pullBack(w2, from[S], second.coupling(), row, zScratch, g.b);
        g.solve();

        penalisedResidual(g.x, d);
        Vectors.combine(1, from[Y], 1, d, to[Y]);
        Vectors.copy(to[Y], multiplier);
        Vectors.copy(g.x, to[S]);
        if (second.hasSmoothTerm()) {
            double[] nu = zScratch;
            Oracle.gradient(second.smooth(), g.x, nu);
            ((DiagonalMetric) w2).solve(nu, nu);
            Vectors.addScaled(-1, nu, to[S]);
            second.coupling().apply(nu, row);
            m.apply(row, row);
            Vectors.addScaled(-1, row, multiplier);
        }

        Vectors.combine(1, multiplier, 1, d, row);
        pullBack(w1, from[X], first.coupling(), row, xScratch, f.b);
        if (first.hasSmoothTerm()) {
            double[] xi = xScratch;
            first.coupling().applyAdjoint(d, xi);
            ((DiagonalMetric) w1).solve(xi, xi);
            Vectors.combine(1, from[X], -1, xi, xi);
            Oracle.gradient(first.smooth(), xi, gradient);
            Vectors.addScaled(-1, gradient, f.b);
        }
        f.solve();
        Vectors.copy(f.x, to[X]);
    }

    /** Writes M·r(x, z) for the x of this step. */
    private void penalisedResidual(double[] z, double[] out) {
        second.coupling().apply(z, out);
        Vectors.addScaled(1, shiftedImage, out);
        m.apply(out, out);
    }

    /** Writes Wv − Kᵀu. */
    private static void pullBack(Metric w, double[] v, LinearOperator k, double[] u, double[] scratch, double[] out) {
        w.apply(v, out);
        k.applyAdjoint(u, scratch);
        Vectors.addScaled(-1, scratch, out);
    }

    @Override
    public double alpha() {
        return Steps.alpha(kappa(first, w1) + kappa(second, w2));
    }

    private static double kappa(Block block, Metric w) {
        return block.hasSmoothTerm() ? block.smooth().lipschitz() / ((DiagonalMetric) w).smallest() / 2 : 0;
    }

    /** P(x, s, y) = (W₁x + Aᵀy, W₂s − BᵀMBs, Ax + M⁻¹y). */
    @Override
    public void applyMetric(double[][] v, double[][] out) {
        w1.apply(v[X], out[X]);
        first.coupling().applyAdjoint(v[Y], xScratch);
        Vectors.addScaled(1, xScratch, out[X]);

        second.coupling().apply(v[S], row);
        m.apply(row, row);
        pullBack(w2, v[S], second.coupling(), row, zScratch, out[S]);

        m.solve(v[Y], out[Y]);
        first.coupling().apply(v[X], row);
        Vectors.addScaled(1, row, out[Y]);
    }

    @Override
    public StateSpace<double[][]> space() {
        return space;
    }

    @Override
    public double[][] stateAt(Estimate point) {
        double[] s = LocalStates.copyOrZeros(point.z(), second.dimension());
        double[] y = LocalStates.copyOrZeros(point.y(), c.length);
        if (second.hasSmoothTerm() && point.z().length > 0) {
            Oracle.gradient(second.smooth(), s, zScratch);
            ((DiagonalMetric) w2).solve(zScratch, zScratch);
            Vectors.addScaled(-1, zScratch, s);
            second.coupling().apply(zScratch, row);
            m.apply(row, row);
            Vectors.addScaled(1, row, y);
        }
        return new double[][] {LocalStates.copyOrZeros(point.x(), first.dimension()), s, y};
    }

    @Override
    public Estimate estimate() {
        return new Estimate(f.x.clone(), g.x.clone(), multiplier.clone(), f.subgradient(), g.subgradient());
    }
}
