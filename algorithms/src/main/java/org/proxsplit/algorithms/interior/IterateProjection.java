package org.proxsplit.algorithms.interior;

import java.util.Arrays;
import java.util.Optional;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LinearOperators;

/**
 * The estimate for an iterate. In the embedding the residuals fall no faster than the gap, but a verdict needs them near rounding error. So an iterate that is
 * close to an optimum, or to a ray, is projected on the equations that it should meet, in the norm of the Newton system.
 *
 * <p>With linear cones the target is the face that the iterates tend to, as in Mehrotra and Ye (1993), which also makes zeros exact. If that fails, the
 * target is the feasible set. With curved cones, the move goes as far as they allow.
 *
 * @param before the iterate of the step before
 */
record IterateProjection(StandardForm form, NewtonSystem system, Iterate before, Iterate point) {
    /** An iterate is close if its gap is below this share of its objective. */
    private static final double CLOSE = 2e-5;

    /** Or, since that may be 0, if its mean complementarity is below this, in the equilibrated units. */
    private static final double SMALL = 1e-6;

    /** The share of its residuals that a projection may miss. */
    private static final double SHARE = 1e-4;

    /** A face is reached when each residual is below this share of its terms, and given up when a round gains less than the second factor. */
    private static final double EXACT = 5e-15;

    private static final double LEAST_GAIN = 0.2;
    private static final int MOST_ROUNDS = 10;

    /** On a face, an entry below this share of the largest may be rounding error. */
    private static final double NOISE = 1e-13;

    /** A ray is given as a point so far along it that no constant counts. */
    private static final double FAR = 0x1p100;

    private enum Goal {
        OPTIMUM,
        CONFLICT,
        DESCENT
    }

    /** Takes a system that is prepared at the point, and leaves it so. */
    Estimate estimate() {
        double[] x = point.x();
        double[] y = point.y();
        double linear = Vectors.dot(form.costs, x);
        double square = Vectors.dot(LinearOperators.image(LinearOperators.of(form.hessian), x), x);
        double dual = Vectors.dot(form.offset, y);
        // At an optimum κ vanishes. Along a ray it is what the dual objective has over the primal one.
        if (-(linear + square + dual) > point.kappa() / 2 && point.kappa() > 1.5 * before.kappa()) {
            return dual < linear
                    ? form.estimate(x, far(projected(Goal.CONFLICT).y()))
                    : form.estimate(far(projected(Goal.DESCENT).x()), y);
        }
        boolean isClose = point.complementarity() <= CLOSE * (Math.abs(linear) + square) || point.kappa() <= SMALL;
        Iterate projected = isClose ? projected(Goal.OPTIMUM) : point;
        return form.estimate(projected.x(), projected.y());
    }

    private static double[] far(double[] ray) {
        return Vectors.tabulate(ray.length, k -> FAR * ray[k]);
    }

    private ConicResiduals residualsAt(Iterate at, Goal goal, boolean isExact) {
        double[] x = goal == Goal.CONFLICT ? new double[form.variables] : at.x();
        double[] s = goal == Goal.CONFLICT ? new double[form.rows] : at.s();
        double[] y = goal == Goal.DESCENT ? new double[form.rows] : at.y();
        ConicResiduals plain =
                goal == Goal.OPTIMUM ? ConicResiduals.at(form, x, s, y) : ConicResiduals.ofRay(form, x, s, y);
        return isExact ? plain.exactly(form, goal == Goal.OPTIMUM ? 1 : 0, x, s, y) : plain;
    }

    private Iterate projected(Goal goal) {
        return form.isPolyhedral() || goal != Goal.OPTIMUM
                ? onFace(goal)
                        .filter(at -> isInCurvedCones(at, goal == Goal.CONFLICT))
                        .orElseGet(() -> goal == Goal.OPTIMUM ? clipped() : inside(goal))
                : inside(goal);
    }

    private boolean isInCurvedCones(Iterate at, boolean isDual) {
        double[] from = isDual ? point.y() : point.s();
        double[] to = isDual ? at.y() : at.s();
        double[] move = Vectors.tabulate(form.isPolyhedral() ? 0 : form.rows, i -> to[i] - from[i]);
        return form.curved().stream().allMatch(block -> block.largest(to) == 0 || block.reach(move, isDual, 1) == 1);
    }

    private Iterate inside(Goal goal) {
        NewtonSystem.Move move = goal == Goal.OPTIMUM
                ? system.expand(system.feasibility().plus(1, centring()))
                : system.correction(residualsAt(point, goal, false), SHARE);
        double primal = goal == Goal.CONFLICT ? 0 : reach(move.s(), false);
        double dual = goal == Goal.DESCENT ? 0 : reach(move.y(), true);
        boolean areTied = goal == Goal.OPTIMUM && form.hessian.nz_length > 0;
        return point.moved(move, areTied ? Math.min(primal, dual) : primal, areTied ? Math.min(primal, dual) : dual);
    }

    /** With linear cones, an entry that a move takes below 0 can simply be put back. The next round removes what that leaves. */
    private Iterate clipped() {
        Iterate best = point;
        Iterate at = point;
        double last = Double.POSITIVE_INFINITY;
        for (int round = 0; round <= MOST_ROUNDS; round++) {
            ConicResiduals rest = residualsAt(at, Goal.OPTIMUM, false);
            double error = rest.share();
            best = error < last ? at : best;
            if (!(error < LEAST_GAIN * last) || rest.areWithin(EXACT)) {
                break;
            }
            last = error;
            at = at.moved(system.correction(rest, Double.POSITIVE_INFINITY), 1, 1);
            for (int i = form.equations; i < form.rows; i++) {
                at.y()[i] = Math.max(0, at.y()[i]);
                if (at.s()[i] < 0) {
                    at.s()[i] = 0;
                    if (form.isBound(i)) {
                        form.putOnBound(i, true, at.x());
                    }
                }
            }
        }
        return best;
    }

    /** On a curved cone a point is off by √μ, unless it is central. */
    private NewtonSystem.Reduced centring() {
        double[] none = new double[form.rows];
        double[] target = new double[form.rows];
        double mu = Vectors.dot(point.s(), point.y()) / form.degree;
        form.blocks.forEach(block -> block.target(mu, none, none, target));
        return system.solve(0, target);
    }

    private double reach(double[] move, boolean isDual) {
        double step = 1;
        for (ConeBlock block : form.blocks) {
            step = block.reach(move, isDual, step);
        }
        return step;
    }

    private Optional<Iterate> onFace(Goal goal) {
        Iterate at = new Iterate(point.x().clone(), point.s().clone(), point.y().clone(), 0);
        double last = Double.POSITIVE_INFINITY;
        boolean[] isActive = activeRows(goal);
        boolean isExact = false;
        for (int round = 0; ; round++) {
            putOnFace(at, isActive, goal);
            ConicResiduals rest = residualsAt(at, goal, false);
            double error = rest.share();
            boolean hasSettled = round >= MOST_ROUNDS || !(error < LEAST_GAIN * last);
            if (rest.areWithin(EXACT)) {
                return Optional.of(at);
            }
            if (error <= EXACT) {
                Iterate cleaned = new Iterate(withoutNoise(at.x()), withoutNoise(at.s()), withoutNoise(at.y()), 0);
                if (residualsAt(cleaned, goal, false).areWithin(2 * EXACT)) {
                    return Optional.of(cleaned);
                }
            }
            if (hasSettled && (isExact || !(error <= EXACT))) {
                return Optional.of(at).filter(any -> error <= EXACT);
            }
            isExact |= error <= EXACT;
            last = isExact && hasSettled ? Double.POSITIVE_INFINITY : error;
            at = at.moved(
                    system.correction(isExact ? residualsAt(at, goal, true) : rest, Double.POSITIVE_INFINITY), 1, 1);
        }
    }

    private static double[] withoutNoise(double[] values) {
        double noise = NOISE * Vectors.maxAbs(values);
        return Vectors.tabulate(values.length, k -> Math.abs(values[k]) <= noise ? 0 : values[k]);
    }

    /** Towards an optimum a slack is 0 if it fell faster than its multiplier in the last step. Along a ray, what is not 0 grows with the largest. */
    private boolean[] activeRows(Goal goal) {
        double[] now = goal == Goal.CONFLICT ? point.y() : point.x();
        double growth =
                Math.sqrt(Vectors.maxAbs(now) / Vectors.maxAbs(goal == Goal.CONFLICT ? before.y() : before.x()));
        boolean[] isActive = new boolean[form.rows];
        for (int i = form.equations; i < form.rows; i++) {
            double ofSlack = point.s()[i] / before.s()[i];
            double ofMultiplier = point.y()[i] / before.y()[i];
            isActive[i] = switch (goal) {
                case OPTIMUM -> ofSlack < ofMultiplier;
                case CONFLICT -> ofMultiplier > growth;
                case DESCENT -> ofSlack < growth;
            };
        }
        for (ConeBlock block : form.curved()) {
            boolean isOwnActive = goal == Goal.CONFLICT
                    ? block.largest(point.y()) > growth * block.largest(before.y())
                    : block.largest(point.s()) < growth * block.largest(before.s());
            Arrays.fill(isActive, block.start, block.end, isOwnActive);
        }
        return isActive;
    }

    private void putOnFace(Iterate at, boolean[] activeRows, Goal goal) {
        for (int i = form.equations; i < form.rows; i++) {
            boolean isActive = activeRows[i];
            double least = form.isInequality(i) ? 0 : Double.NEGATIVE_INFINITY;
            at.s()[i] = isActive ? 0 : Math.max(least, at.s()[i]);
            at.y()[i] = isActive ? Math.max(least, at.y()[i]) : 0;
            if (isActive && form.isBound(i)) {
                form.putOnBound(i, goal == Goal.OPTIMUM, at.x());
            }
        }
    }
}
