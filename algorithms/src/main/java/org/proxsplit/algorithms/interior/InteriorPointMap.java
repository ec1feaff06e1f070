package org.proxsplit.algorithms.interior;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.algorithm.IterationMap;
import org.proxsplit.api.algorithm.StateSpace;
import org.proxsplit.api.operator.Memory;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.problem.ConicForm;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.operators.cone.ConicReformulation;
import org.proxsplit.operators.kernel.LocalStates;

/** The interior-point method as a map. The first step finds the start, and each later one is a Newton step. A step allocates, which is little beside its factorisation. */
final class InteriorPointMap implements IterationMap<double[][]> {
    /** A step shorter than this is poor, and so many poor steps in a row are a stall. */
    private static final double POOR_STEP = 0.02;

    private static final int MOST_POOR_STEPS = 8;
    private static final int MOST_STEPS = 220;

    /** Mehrotra's method gives way after so many poor steps in a row, or so many in all, or when its gap has risen by this factor. */
    private static final double POOR_PLAIN_STEP = 0.05;

    private static final int MOST_POOR_PLAIN_STEPS = 6;
    private static final int MOST_PLAIN_STEPS = 80;
    private static final double RISE = 1e7;

    /** A long step whose solves miss this share of the residuals would leave them behind the gap for good. */
    private static final double MISS_IF_LONG = 0.3;

    /** Beyond this factor on μ, either way, no more digits can come. */
    private static final double RANGE = 1e120;

    private final ConicReformulation restated;
    private final StandardForm form;
    private final LocalStates space;
    private final Supplier<NewtonSystem> builder;
    private @Nullable NewtonSystem system;
    private @Nullable Iterate prepared;
    private Estimate estimate = Estimate.UNKNOWN;
    private boolean isEmbedded;
    private double leastGap = Double.POSITIVE_INFINITY;
    private int steps;
    private int poorSteps;
    private String stall = "";

    InteriorPointMap(ConicForm whole, Workers workers) {
        restated = ConicReformulation.simplest(whole);
        form = new StandardForm(restated.form(), workers);
        isEmbedded = !form.isPolyhedral() || form.degree == 0;
        space = new LocalStates(form.variables, form.rows, form.rows, 1);
        builder = () -> {
            double[] unit = StartingPoint.unit(form);
            form.blocks.forEach(block -> block.scale(unit, unit));
            return new NewtonSystem(form, ConicResiduals.at(form, new double[form.variables], unit, unit), workers);
        };
    }

    private NewtonSystem system() {
        if (system == null) {
            system = builder.get();
        }
        return system;
    }

    @Override
    public StateSpace<double[][]> space() {
        return space;
    }

    /** A point near the boundary is a poor start for this method, so it takes none. The state of zeros stands for no point yet. */
    @Override
    public double[][] stateAt(Estimate point) {
        return space.zero();
    }

    /** It ends with the factorisation at the new point, which serves both the estimate and the next step. */
    @Override
    public void apply(double[][] from, double[][] to) {
        Iterate point = Iterate.of(from);
        Iterate next = point.kappa() == 0 ? StartingPoint.of(form, system()) : step(point);
        prepare(next);
        estimate = restated.restore()
                .apply(new IterateProjection(form, system(), point.kappa() == 0 ? next : point, next).estimate());
        next.writeTo(to);
    }

    private void prepare(Iterate point) {
        prepared = null;
        ConicResiduals residuals = ConicResiduals.at(form, point.x(), point.s(), point.y());
        system().mayLag = !isEmbedded;
        system().prepare(point.s(), point.y(), residuals);
        prepared = point;
    }

    private Iterate step(Iterate point) {
        NewtonSystem system = system();
        if (prepared == null || !prepared.isAt(point)) {
            prepare(point);
        }
        NewtonStep step = take(point);
        boolean isSuspect = step.length() <= (isEmbedded ? POOR_STEP : 0)
                || !(system.error() <= (step.length() > 0.5 ? MISS_IF_LONG : 1));
        if (isSuspect && system.raisePrecision()) {
            prepare(point);
            step = take(point);
        }
        poorSteps = step.length() < (isEmbedded ? POOR_STEP : POOR_PLAIN_STEP) ? poorSteps + 1 : 0;
        double gap = step.point().complementarity();
        leastGap = Math.min(leastGap, gap);
        steps++;
        if (!isEmbedded
                && (step.length() == 0
                        || poorSteps >= MOST_POOR_PLAIN_STEPS
                        || gap > RISE * leastGap
                        || steps >= MOST_PLAIN_STEPS + furtherSteps())) {
            isEmbedded = true;
            poorSteps = 0;
            system.solver.lowerPrecision();
            system.mayLag = false;
            return StartingPoint.of(form, system);
        }
        if (step.length() == 0 || poorSteps >= MOST_POOR_STEPS) {
            stall = "its steps have become too short";
        } else if (steps >= MOST_STEPS + furtherSteps() || gap > RANGE || gap < 1 / RANGE) {
            stall = "its steps gain no more digits";
        }
        return step.point();
    }

    /** The bound on the steps of a path-following method grows with the root of the number of inequalities. */
    private int furtherSteps() {
        return (int) Math.sqrt(form.degree) / 5;
    }

    private NewtonStep take(Iterate point) {
        return isEmbedded
                ? new EmbeddingStep(form, system(), point).next()
                : new MehrotraStep(form, system(), point).next();
    }

    @Override
    public Estimate estimate() {
        return estimate;
    }

    @Override
    public Optional<String> stall() {
        return Optional.of(stall)
                .filter(why -> !why.isEmpty())
                .map(
                        why -> "the interior-point method stalled, because " + why
                                + "; the model may have no optimum and yet no ray that proves it, or may need rescaling or a looser tolerance");
    }

    @Override
    public void keep(Memory memory) {
        estimate = estimate.keptIn(memory);
        prepared = memory.isLoading() ? null : prepared;
        isEmbedded = memory.keep(isEmbedded);
        leastGap = memory.keep(leastGap);
        steps = memory.keep(steps);
        poorSteps = memory.keep(poorSteps);
        stall = memory.keep(stall);
        if (memory.keep(system != null && system.solver.isPrecise()) && memory.isLoading()) {
            system().raisePrecision();
        }
    }
}
