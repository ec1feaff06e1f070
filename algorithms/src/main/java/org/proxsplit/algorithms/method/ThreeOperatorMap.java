package org.proxsplit.algorithms.method;

import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.algorithm.AveragedMap;
import org.proxsplit.api.algorithm.StateSpace;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.operator.ProximalResolvent;
import org.proxsplit.api.operator.Resolvent;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.operator.Zero;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.operators.kernel.ShardedVectors;
import org.proxsplit.operators.kernel.Vectors;

/**
 * The short form of {@link GaussSeidelMap} for A = I, B = −I, c = 0 and W₁ = W₂ = M, on the one vector s = x + M⁻¹y. With
 * each prox taken in the metric M:
 *
 * <pre>
 * z = prox_g(s)        x = prox_f(2z − s − M⁻¹∇h(z))        s⁺ = s + x − z
 * </pre>
 *
 * It is 1/(2 − κ)-averaged in M, with κ = L/2 for the constant L of h in that metric. The state is not the solution.
 */
final class ThreeOperatorMap implements AveragedMap<double[][]> {
    /** The two proximal maps in one metric. */
    private record Proxes(ProximalResolvent f, ProximalResolvent g) {}

    private final CompositeForm form;
    private final boolean hasG;
    private final double kappa;
    private final @Nullable AdaptiveMetric adaptation;
    private final LocalStates space;
    private final ShardedVectors vectors;
    private final double[] z;
    private final double[] v;
    private final double[] x;

    /** M⁻¹∇h(z), or empty. */
    private final double[] descent;

    private DiagonalMetric m;
    private @Nullable Proxes proxes;
    private double @Nullable [] multiplierBeforeRetuning;

    ThreeOperatorMap(
            CompositeForm form, DiagonalMetric m, double kappa, @Nullable AdaptiveMetric adaptation, Workers workers) {
        int n = form.dimension();
        this.form = form;
        this.hasG = !(form.g() instanceof Zero);
        this.m = m;
        this.kappa = kappa;
        this.adaptation = adaptation;
        space = new LocalStates(workers, n);
        vectors = new ShardedVectors(n, workers);
        z = new double[n];
        v = new double[n];
        x = new double[n];
        descent = new double[form.h() instanceof Zero ? 0 : n];
        proxes = prepare();
    }

    private Proxes prepare() {
        return new Proxes(prox(form.f(), m), prox(hasG ? form.g() : new Zero(m.dimension()), m));
    }

    private static ProximalResolvent prox(Proximable operator, DiagonalMetric metric) {
        Resolvent resolvent = operator.resolvent(metric);
        return resolvent instanceof ProximalResolvent direct
                ? direct
                : new ThroughMetric(resolvent, metric, new double[metric.dimension()]);
    }

    private record ThroughMetric(Resolvent resolvent, DiagonalMetric metric, double[] b) implements ProximalResolvent {
        @Override
        public void resolve(double[] rightSide, double[] out) {
            resolvent.resolve(rightSide, out);
        }

        @Override
        public void prox(double[] point, double[] out) {
            metric.apply(point, b);
            resolve(b, out);
        }
    }

    @Override
    public void apply(double[][] from, double[][] to) {
        Proxes prox = Objects.requireNonNull(proxes);
        double[] s = from[0];
        multiplierBeforeRetuning = null;
        if (hasG) {
            prox.g().prox(s, z);
        } else {
            vectors.copy(s, z);
        }
        if (descent.length > 0) {
            Oracle.requireFinite(form.g(), "resolvent", s, z);
            Oracle.gradient(form.h(), z, descent);
            m.solve(descent, descent);
        }
        if (!vectors.combine(2, z, -1, s, descent.length > 0 ? -1 : 0, descent.length > 0 ? descent : s, v)) {
            Oracle.requireFinite(form.g(), "resolvent", s, z);
        }
        prox.f().prox(v, x);
        if (!vectors.combine(1, s, -1, z, 1, x, to[0])) {
            Oracle.requireFinite(form.f(), "resolvent", v, x);
        }
    }

    @Override
    public boolean isAdaptive() {
        return adaptation != null;
    }

    @Override
    public void retune(double[][] state) {
        if (adaptation == null) {
            return;
        }
        double[] y = multiplier();
        multiplierBeforeRetuning = y;
        proxes = null; // The old factorisations are let go before the new ones are made.
        DiagonalMetric old = m;
        m = adaptation.next(old, x, y);
        proxes = prepare();
        vectors.forEach((shard, from, to) -> {
            for (int i = from; i < to; i++) {
                state[0][i] = x[i] + y[i] / m.weight(i);
                // The last step keeps its subgradient of f, M(v − x).
                v[i] = x[i] + (v[i] - x[i]) * old.weight(i) / m.weight(i);
            }
        });
    }

    @Override
    public double alpha() {
        return Steps.alpha(kappa);
    }

    @Override
    public void applyMetric(double[][] state, double[][] out) {
        m.apply(state[0], out[0]);
    }

    @Override
    public ToDoubleBiFunction<double[][], double[][]> squaredDistance() {
        return (a, b) -> vectors.squaredDistance(a[0], b[0], m);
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
        double[] subgradient = new double[x.length];
        vectors.forEach((shard, from, to) -> {
            for (int i = from; i < to; i++) {
                subgradient[i] = m.weight(i) * (v[i] - x[i]);
            }
        });
        if (!hasG) {
            return estimateWithoutG(form, x, subgradient);
        }
        double[] y = multiplier();
        return new Estimate(x.clone(), z.clone(), y, subgradient, y);
    }

    @Override
    public Estimate briefEstimate() {
        return hasG ? Estimate.primalDual(x.clone(), multiplier()) : estimate();
    }

    /** Returns y = M(s − z), with s − z recovered from v because a scheme may have changed s since. */
    private double[] multiplier() {
        if (multiplierBeforeRetuning != null) {
            return multiplierBeforeRetuning.clone();
        }
        double[] y = new double[x.length];
        if (Objects.requireNonNull(proxes).g().writeSubgradient(y)) {
            return y;
        }
        vectors.forEach((shard, from, to) -> {
            for (int i = from; i < to; i++) {
                y[i] = m.weight(i) * (z[i] - v[i] - (descent.length > 0 ? descent[i] : 0));
            }
        });
        return y;
    }

    /** Returns the estimate for g = 0: z = Ax − c, and no multiplier. */
    static Estimate estimateWithoutG(CompositeForm form, double[] x, double[] subgradient) {
        double[] z = new double[form.offset().length];
        form.coupling().apply(x, z);
        Vectors.addScaled(-1, form.offset(), z);
        double[] y = new double[z.length];
        return new Estimate(x.clone(), z, y, subgradient, y);
    }
}
