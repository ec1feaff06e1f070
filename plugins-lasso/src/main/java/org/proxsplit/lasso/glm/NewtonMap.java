package org.proxsplit.lasso.glm;

import java.util.Arrays;
import java.util.Optional;
import org.proxsplit.api.algorithm.IterationMap;
import org.proxsplit.api.algorithm.StateSpace;
import org.proxsplit.api.operator.Memory;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.operators.kernel.LocalStates;

/** A step of {@link ProximalNewton}. Its state is the variables, the multipliers and the width of a smoothing, and the accuracy asked of a working set. */
final class NewtonMap implements IterationMap<double[][]> {
    /** The first accuracy, as a share of the tolerance. */
    private static final double FIRST_SHARE = 0.3;

    /** A set that the last step has solved already is solved so many times more accurately. */
    private static final double TIGHTENING = 20;

    private static final double NARROWING = 0.3;

    /** So many steps without a lower objective or a new set end the solve. */
    private static final int MOST_IDLE = 12;

    private final RegressionForm form;
    private final StateSpace<double[][]> space;
    private Estimate latest = Estimate.UNKNOWN;
    private double least = Double.POSITIVE_INFINITY;
    private int idle;
    private Optional<String> stall = Optional.empty();

    NewtonMap(RegressionForm form) {
        this.form = form;
        boolean isSmooth = form.predictors.rows.isSmooth();
        space = new LocalStates(
                form.predictors.design.size(),
                isSmooth ? 0 : form.predictors.rows.multiplierCount(),
                isSmooth ? 0 : 1,
                1);
    }

    @Override
    public StateSpace<double[][]> space() {
        return space;
    }

    @Override
    public double[][] stateAt(Estimate point) {
        Estimate whole = form.completed(point);
        return new double[][] {whole.x().clone(), whole.y().clone(), whole.z().clone(), {0}};
    }

    @Override
    public void apply(double[][] from, double[][] to) {
        Predictors predictors = form.predictors;
        double[] none = {};
        boolean isFirst = from[3][0] == 0;
        Estimate at = new Estimate(from[0].clone(), from[2].clone(), from[1].clone(), none, none);
        Predictors.Seen seen = predictors.at(at, form.regulariser);
        Tangent tangent = seen.tangent();
        if (tangent.ending() == Tangent.Ending.UNATTAINED && predictors.rows.isSmooth()) {
            stall = Optional.of(
                    "the loss keeps falling as unpenalised coefficients grow without limit, as it does when they separate the classes or pick out counts of 0;"
                            + " give every coefficient a penalty, such as a small l2");
            latest = Estimate.primal(form.regulariser.inside(tangent.x()));
            return;
        }
        double[] x = at.x();
        LossPoint point = seen.point();
        if (seen.free().stream().allMatch(form.regulariser::isOpen)) {
            x = tangent.x();
            point = tangent.point();
        }
        double[] start = x;
        int[] set = form.regulariser.workingSet(start, tangent);
        double[] residuals = form.regulariser.residuals(start, tangent.gradient(), tangent.curvatures());
        boolean isNew = Arrays.stream(set).anyMatch(j -> start[j] == 0 && residuals[j] != 0);
        double accuracy = isFirst
                ? FIRST_SHARE * form.tolerance
                : Math.max(1e-14, from[3][0] / (isNew || !predictors.rows.isSmooth() ? 1 : TIGHTENING));
        if (!predictors.rows.isSmooth() && !isFirst && !isNew) {
            accuracy = Math.max(1e-14, accuracy / 2);
            at = new Estimate(start, new double[] {narrowed(at, point)}, point.multipliers(), none, none);
            point = predictors.rows.at(start, at.y(), at.z()[0]);
            predictors.rows.forgetHessian();
        }
        double objective = point.summary().unsmoothed() + form.regulariser.value(start);
        idle = objective < least - 1e-15 * Math.abs(objective) ? 0 : idle + 1;
        least = Math.min(least, objective);
        if (idle >= MOST_IDLE) {
            stall = Optional.of(
                    "further steps gain no more digits; loosen the tolerance, standardise the features, or add a small l2");
        }
        double[] next =
                new WorkingSetSolver(predictors.rows, form.regulariser, set, start, point, tangent).solve(accuracy);
        latest = new Estimate(next, at.z(), at.y(), none, none);
        space.copy(new double[][] {next, at.y(), at.z(), {accuracy}}, to);
    }

    /** A narrower smoothing speeds up the multipliers, until the rounding of the predictors shows in the slopes. */
    private static double narrowed(Estimate at, LossPoint point) {
        return Math.max(
                NARROWING * at.z()[0],
                Math.min(at.z()[0], 1e-6 * point.summary().reach()));
    }

    @Override
    public Estimate estimate() {
        return latest;
    }

    @Override
    public Optional<String> stall() {
        return stall;
    }

    @Override
    public void keep(Memory memory) {
        latest = latest.keptIn(memory);
        least = memory.keep(least);
        idle = (int) memory.keep((long) idle);
    }
}
