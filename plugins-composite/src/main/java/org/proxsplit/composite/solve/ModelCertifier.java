package org.proxsplit.composite.solve;

import io.vavr.Lazy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.operator.Memory;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.problem.Certifier;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.operators.calculus.Calculus;
import org.proxsplit.operators.certificate.Optimality;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.prox.Near;

/** Judges the estimates of one route by the program's optimality conditions, watches them for a ray, and polishes. Its points are in the split's terms. */
final class ModelCertifier implements Certifier {
    /** Polishing is tried from this error on, and repeated so many times while it gains. */
    private static final double NEAR = 1e-2;

    private static final int MOST_ROUNDS = 4;

    /** What a round of polishing costs in steps, beside its factorisation. */
    private static final double ROUND_COST = 30;

    /** Rays are sought each time that the number of tests has grown by this factor. */
    private static final double RAY_SPACING = 1.2;

    /** Unless the estimates double, only one in so many of those times. */
    private static final int UNPROMPTED = 4;

    /** The tests, some 2,700 steps, after which denoising gives way. Its steps are then too short to level wide flat regions. */
    private static final int MOST_GAP_TESTS = 200;

    private final Route route;
    private final boolean isDenoising;
    private final Split split;
    private final Lazy<ScaledOptimality> optimality;
    private final Optional<LagrangianGap> gap;
    private final Lazy<Rays> rays;
    private final Lazy<Boolean> isBoundedBelow;

    /** The μ of f, if the Lagrangian then gives a bound and every point is feasible; otherwise 0. */
    private final double modulus;

    private final ZeroObjective zero;
    private @Nullable Estimate watched;
    private double tests;
    private double nextWatch = 1;
    private double credit;
    private int watches;
    private Optional<Duals> conflict = Optional.empty();
    private Optional<double[]> descent = Optional.empty();

    /**
     * Takes the natural units of x, if they are known.
     *
     * @param isDenoising whether this is the route of that name, which is judged by its gap alone where it has one
     */
    ModelCertifier(Route route, double[] units, boolean isDenoising) {
        this.route = route;
        this.isDenoising = isDenoising;
        split = route.split();
        Proximable g = Split.function(split.indirect());
        optimality = Lazy.of(() -> new ScaledOptimality(split, units));
        rays = Lazy.of(() -> new Rays(split, route instanceof GraphRoute ? units : new double[0]));
        isBoundedBelow = Lazy.of(split.program::isPlainlyBoundedBelow);
        zero = new ZeroObjective(split);
        modulus = g.domain().isEmpty() && zero.hasScale() ? split.f.modulus() : 0;
        gap = isDenoising && modulus > 0 ? Optional.of(new LagrangianGap(split, modulus, zero)) : Optional.empty();
    }

    Route route() {
        return route;
    }

    Optional<Duals> conflict() {
        return conflict;
    }

    Optional<double[]> descent() {
        return descent;
    }

    @Override
    public Certificate certify(Estimate estimate) {
        Certificate certificate = judge(estimate);
        if (++tests >= nextWatch && gap.isEmpty()) {
            nextWatch = RAY_SPACING * tests;
            watch(certificate);
        }
        return certificate;
    }

    private Certificate judge(Estimate estimate) {
        Estimate own =
                estimate.x().length == 0 ? Estimate.primal(new double[split.program.size]) : route.read(estimate);
        if (gap.isPresent() && own.subgradientF().length > 0 && own.subgradientG().length > 0) {
            return gap.get().judge(own);
        }
        Optimality.Evidence evidence = optimality.get().judge(withSmoothTerms(own));
        Certificate c = evidence.certificate();
        double constant = split.program.constant;
        double objective = c.objective() + constant;
        double bound = modulus > 0
                ? LagrangianGap.bound(objective, evidence.lagrangian() + constant, evidence.imbalance(), modulus)
                : Double.NEGATIVE_INFINITY;
        double doubt = c.estimatedGap() == 0 || constant == 0
                ? c.estimatedGap()
                : c.estimatedGap() * Math.abs(c.objective() / objective);
        return new Certificate(
                c.point(),
                objective,
                bound,
                zero.scale(c.point().x(), objective, bound),
                c.primalResidual(),
                c.dualResidual(),
                Double.isNaN(doubt) ? Double.POSITIVE_INFINITY : doubt);
    }

    /** A term that is taken by its gradient has its exact z and y. */
    private Estimate withSmoothTerms(Estimate e) {
        int rows = Split.length(split.rows);
        List<double[]> z = new ArrayList<>(List.of(
                e.z().length == rows
                        ? e.z()
                        : Vectors.join(split.rows.stream()
                                .map(term -> term.argumentAt(e.x()))
                                .toList())));
        List<double[]> y = new ArrayList<>(List.of(Vectors.copyOrZeros(e.y(), rows)));
        for (Term term : split.smooth) {
            z.add(term.argumentAt(e.x()));
            y.add(Calculus.subgradientNear(term.function(), z.get(z.size() - 1)));
        }
        double[] multipliers = Vectors.join(y);
        return new Estimate(
                e.x(),
                Vectors.join(z),
                multipliers,
                e.subgradientF(),
                e.subgradientG().length == rows ? multipliers : new double[0]);
    }

    private void watch(Certificate certificate) {
        Estimate before = watched;
        watched = certificate.point();
        if (before == null || !(certificate.error() > Near.ROUNDING)) {
            return;
        }
        boolean isDue = ++watches % UNPROMPTED == 0;
        if (certificate.primalResidual() > Near.ROUNDING && (isDue || hasGrown(before.y(), watched.y()))) {
            conflict = rays.get().infeasibility(before, watched);
        }
        if ((isDue || hasGrown(before.x(), watched.x())) && !isBoundedBelow.get()) {
            descent = rays.get().descent(before, watched);
        }
    }

    private static boolean hasGrown(double[] before, double[] now) {
        return Vectors.maxAbs(now) > 2 * Vectors.maxAbs(before);
    }

    @Override
    public boolean isExhausted() {
        return isDenoising && tests >= MOST_GAP_TESTS;
    }

    @Override
    public Optional<String> infeasibility() {
        return conflict.map(ray -> "the constraints conflict");
    }

    @Override
    public Optional<String> unboundedness() {
        return descent.map(ray -> "the objective improves without limit");
    }

    @Override
    public Optional<Certificate> polish(Certificate certificate, long steps) {
        credit += (double) steps;
        if (!(route instanceof GraphRoute graph
                && certificate.error() <= NEAR
                && credit > 0
                && graph.graph().pattern().isPresent()
                && Calculus.isElementwise(graph.separable()))) {
            return Optional.empty();
        }
        Certificate best = certificate;
        for (int round = 0; round < MOST_ROUNDS && Math.max(best.error(), best.dualResidual()) > 0; round++) {
            credit -= ROUND_COST + graph.scaling().retuningCost();
            double error = Math.max(best.error(), best.dualResidual());
            Optional<Certificate> next = Polish.of(graph, graph.start(best.point()))
                    .map(this::judge)
                    .filter(polished -> Math.max(polished.error(), polished.dualResidual()) < error);
            if (next.isEmpty()) {
                break;
            }
            best = next.get();
        }
        return Optional.of(best);
    }

    @Override
    public void keep(Memory memory) {
        optimality.get().keep(memory);
        watched = memory.keepIfAny(watched, Estimate.UNKNOWN, point -> point.keptIn(memory));
        tests = memory.keep(tests);
        nextWatch = memory.keep(nextWatch);
        credit = memory.keep(credit);
        watches = memory.keep(watches);
        double[] none = {};
        conflict = Optional.ofNullable(
                memory.keepIfAny(conflict.orElse(null), new Duals(none, none, List.of()), ray -> ray.keptIn(memory)));
        descent = Optional.ofNullable(memory.keepIfAny(descent.orElse(null), none, memory::keep));
        if (route instanceof GraphRoute graph) {
            graph.graph().keep(memory);
        }
    }
}
