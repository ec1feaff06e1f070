package org.proxsplit.algorithms.interior;

import java.util.Arrays;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LinearOperators;

/**
 * Mehrotra's start: the least-squares solutions of the primal and of the dual equations, moved into the cones. An inequality with far more room than the
 * others hardly counts in the fit and gets a multiplier to match, so a huge bound does not spoil the start. Nor, in the opposite way, does a huge penalty.
 */
final class StartingPoint {
    /** A constant beyond this, where the median is 1, is taken to be far. */
    private static final double FAR = 1e4;

    /** The slacks begin at no less than the root of the number of rows over this. */
    private static final double STOCK = 2;

    private StartingPoint() {}

    /** Returns the point that is central with itself as its multiplier. */
    static double[] unit(StandardForm form) {
        double[] unit = new double[form.rows];
        form.blocks.forEach(block -> block.unit(unit));
        return unit;
    }

    static Iterate of(StandardForm form, NewtonSystem system) {
        double[] unit = unit(form);
        double[] room = Vectors.tabulate(form.rows, i -> room(form, i));
        double[] weightS = Vectors.tabulate(form.rows, i -> unit[i] * room[i]);
        double[] weightY = Vectors.tabulate(form.rows, i -> unit[i] / room[i]);
        double[] ones = Vectors.filled(form.rows, 1);
        system.prepare(
                weightS,
                weightY,
                new ConicResiduals(form.offset, ones, new double[form.variables], Vectors.filled(form.variables, 1)));
        double[] none = new double[form.rows];
        double[] x = system.expand(system.solve(1, none)).x();
        double[] s = LinearOperators.image(LinearOperators.of(form.matrix), x);
        Vectors.addScaled(1, form.offset, s);
        Arrays.fill(s, 0, form.equations, 0);
        double[] y = system.multipliersFor(gradient(form, x));

        double primalShift = shift(form, s, false);
        double dualShift = shift(form, y, true);
        double product = 0;
        double primalSum = 0;
        double dualSum = 0;
        double count = 0;
        for (int i = form.equations; i < form.rows; i++) {
            if (room[i] == 1) {
                double slack = s[i] + primalShift * unit[i];
                double multiplier = y[i] + dualShift * unit[i];
                product += slack * multiplier;
                primalSum += unit[i] * slack;
                dualSum += unit[i] * multiplier;
                count += unit[i] * unit[i];
            }
        }
        // In a long chain of rows an entry may add up many others, as a stock does. From too small a start it could
        // grow only by short steps.
        double primalMore =
                Math.max(product > 0 ? product / (2 * dualSum) : 0, Math.max(1, Math.sqrt(form.linearRows) / STOCK));
        double dualMore = Math.max(product > 0 ? product / (2 * primalSum) : 0, 1);
        double primalMean = Math.max(0, primalSum) / Math.max(1, count) + primalMore;
        double dualMean = Math.max(0, dualSum) / Math.max(1, count) + dualMore;
        for (ConeBlock block : form.blocks) {
            boolean isKept = !(block instanceof NonsymmetricBlock);
            for (int i = block.start; i < block.end; i++) {
                s[i] = isKept ? s[i] + (primalShift + primalMore) * unit[i] : primalMean * unit[i];
                y[i] = isKept ? y[i] + (dualShift + dualMore) * unit[i] : dualMean * unit[i];
                if (room[i] > 1) {
                    y[i] = Math.min(y[i], primalMean * dualMean / s[i]);
                } else if (room[i] < 1) {
                    s[i] = Math.min(s[i], primalMean * dualMean / y[i]);
                }
            }
        }
        return new Iterate(x, s, y, primalMean * dualMean);
    }

    /** Returns the slack that a row is expected to have, if that is far from 1. */
    private static double room(StandardForm form, int row) {
        double price = form.isBound(row) ? form.priceOfBound(row) : 0;
        if (price > FAR) {
            return 1 / price;
        }
        return form.isInequality(row) && form.offset[row] > FAR ? form.offset[row] : 1;
    }

    private static double[] gradient(StandardForm form, double[] x) {
        double[] gradient = LinearOperators.image(LinearOperators.of(form.hessian), x);
        Vectors.addScaled(1, form.costs, gradient);
        return gradient;
    }

    private static double shift(StandardForm form, double[] v, boolean isDual) {
        return 1.5
                * form.blocks.stream()
                        .mapToDouble(block -> block.depth(v, isDual))
                        .filter(depth -> depth > 0)
                        .max()
                        .orElse(0);
    }
}
