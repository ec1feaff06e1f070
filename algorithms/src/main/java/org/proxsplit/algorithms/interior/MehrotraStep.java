package org.proxsplit.algorithms.interior;

import org.proxsplit.operators.kernel.Vectors;

/**
 * One step of Mehrotra's infeasible method for linear cones, with Gondzio's correctors. It needs one solve less than a step on the embedding, and a linear
 * program takes its primal and its dual step apart. It can prove nothing where there is no optimum.
 */
final class MehrotraStep {
    /** A full step goes this share of the way to the boundary. A short one keeps further off, since what blocked it would block the next too. */
    private static final double FRACTION = 0.995;

    private static final double LEAST_FRACTION = 0.8;

    /** A corrector that misses its aim is also tried with these weights, as in Colombo and Gondzio (2008). */
    private static final double[] WEIGHTS = {0.6, 0.3};

    /** A corrector aims at steps that are so much longer, and is kept if it gains a tenth of that. */
    private static final double AIM = 0.2;

    private static final int MOST_CORRECTORS = 8;

    private final StandardForm form;
    private final NewtonSystem system;
    private final Iterate point;

    /** A move, and the multiples of it that reach the boundary, up to a little over 1. */
    private record Direction(double[] target, NewtonSystem.Move move, double primal, double dual) {
        double length() {
            return primal + dual;
        }
    }

    /** Takes a system that is prepared at the point. */
    MehrotraStep(StandardForm form, NewtonSystem system, Iterate point) {
        this.form = form;
        this.system = system;
        this.point = point;
    }

    NewtonStep next() {
        double[] s = point.s();
        double[] y = point.y();
        double mu = Vectors.dot(s, y) / form.degree;
        Direction predictor = direction(1, system.towardsZero());
        double share = meanAfter(predictor.move, Math.min(1, predictor.primal), Math.min(1, predictor.dual)) / mu;
        double centre = mu * Math.max(1e-6, Math.min(1, share * share * share));
        // If the residuals fell faster than μ, a set with no interior would send the other side off to infinity.
        double eta = 1 - centre / mu;
        double[] target = new double[form.rows];
        form.blocks.forEach(block -> block.target(centre, predictor.move.s(), predictor.move.y(), target));
        Direction best = direction(eta, target);
        for (int k = 0;
                k < MOST_CORRECTORS
                        && (k == 0 || system.solver.hasTimeForMore())
                        && Math.min(best.primal, best.dual) < 0.9;
                k++) {
            Iterate trial =
                    point.moved(best.move, Math.min(1, 1.2 * best.primal + AIM), Math.min(1, 1.2 * best.dual + AIM));
            double[] recentred = best.target.clone();
            for (ConeBlock block : form.blocks) {
                ((OrthantBlock) block).recentre(trial.s(), trial.y(), 0.1 * centre, 10 * centre, recentred);
            }
            Direction corrected = weighted(best, direction(eta, recentred));
            if (!(corrected.length() > best.length() + AIM / 10)) {
                break;
            }
            best = corrected;
        }
        double fraction = LEAST_FRACTION + (FRACTION - LEAST_FRACTION) * Math.min(1, Math.min(best.primal, best.dual));
        double primal = Math.min(1, fraction * best.primal);
        double dual = Math.min(1, fraction * best.dual);
        Iterate next = point.moved(best.move, primal, dual);
        double nextMu = Vectors.dot(next.s(), next.y()) / form.degree;
        return nextMu > 0 && Double.isFinite(nextMu + Vectors.maxAbs(next.x()))
                ? new NewtonStep(next.withKappa(nextMu), Math.min(primal, dual))
                : new NewtonStep(point, 0);
    }

    /** A move is linear in its target, so a mix of two needs no solve. */
    private Direction weighted(Direction plain, Direction corrected) {
        Direction best = corrected;
        for (int k = 0; k < WEIGHTS.length && corrected.length() < plain.length() + AIM; k++) {
            double w = WEIGHTS[k];
            Direction mixed = measured(
                    mix(plain.target, corrected.target, w),
                    new NewtonSystem.Move(
                            mix(plain.move.x(), corrected.move.x(), w),
                            mix(plain.move.s(), corrected.move.s(), w),
                            mix(plain.move.y(), corrected.move.y(), w)));
            best = mixed.length() > best.length() ? mixed : best;
        }
        return best;
    }

    private static double[] mix(double[] from, double[] to, double weight) {
        double[] mixed = new double[from.length];
        Vectors.combine(1 - weight, from, weight, to, mixed);
        return mixed;
    }

    private Direction direction(double eta, double[] target) {
        return measured(target, system.expand(system.solve(eta, target)));
    }

    private Direction measured(double[] target, NewtonSystem.Move move) {
        double primal = 1 / FRACTION;
        double dual = 1 / FRACTION;
        for (ConeBlock block : form.blocks) {
            primal = block.reach(move.s(), false, primal);
            dual = block.reach(move.y(), true, dual);
        }
        return form.hessian.nz_length == 0
                ? new Direction(target, move, primal, dual)
                : new Direction(target, move, Math.min(primal, dual), Math.min(primal, dual));
    }

    private double meanAfter(NewtonSystem.Move move, double primal, double dual) {
        double sum = 0;
        for (int i = form.equations; i < form.rows; i++) {
            sum += (point.s()[i] + primal * move.s()[i]) * (point.y()[i] + dual * move.y()[i]);
        }
        return sum / form.degree;
    }
}
