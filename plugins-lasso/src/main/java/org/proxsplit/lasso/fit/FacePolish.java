package org.proxsplit.lasso.fit;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.Cholesky;

/**
 * Finishes exactly. While the signs and fused groups of x stay as they are, the objective is a quadratic in the group
 * values z, and one Newton step minimises it. If that step would cross a kink (a value or a difference reaching zero),
 * it stops there, holds the kink, and goes on within what remains. With H = LLᵀ, holding cᵀz = 0 removes L⁻¹c from the
 * whitened step, so one factorisation serves the whole walk. The objective falls all the way.
 */
final class FacePolish {
    /** A walk that met kinks ends with rounding error in them, so it is repeated on the face that it reached. */
    private static final int MOST_WALKS = 3;

    private static final double DEPENDENT = 1e-12;

    private final LassoData lasso;
    private double[] x;
    private Segments face;
    private double cost;

    FacePolish(LassoData lasso, double[] x) {
        this.lasso = lasso;
        this.x = x;
        face = lasso.penalty().face(x);
    }

    /** Returns the multiplications in the first walk if it meets only the kinks that it must, or infinity if the face is too large. */
    double estimatedCost() {
        double k = face.count();
        if (k > GramCache.LARGEST) {
            return Double.POSITIVE_INFINITY;
        }
        double productCost = lasso.design().productCost() * k / lasso.features();
        double kinks =
                lasso.penalty().hasRidge() ? 0 : Math.max(0, k - lasso.design().rows());
        return k * k * (k / 6 / GramCache.BLOCK_SPEED + 4 * kinks)
                + 3 * productCost
                + lasso.grams().cost(lasso.frame().compose(face), productCost);
    }

    /** Returns the multiplications so far. */
    double cost() {
        return cost;
    }

    double[] run() {
        boolean metKink = true;
        for (int walk = 0; walk < MOST_WALKS && metKink && face.count() > 0; walk++) {
            cost += estimatedCost();
            double[] z = face.compress(x);
            metKink = walk(lasso.restrict(face), z);
            x = face.expand(z, lasso.features());
            face = lasso.penalty().face(x);
        }
        return x;
    }

    /** Moves z, and tells whether it met a kink. Kink i &lt; k is zᵢ = 0, and kink k + i is zᵢ = zᵢ₊₁. */
    private boolean walk(LassoData onFace, double[] z) {
        int k = z.length;
        Penalty penalty = onFace.penalty();
        Cholesky factor = Cholesky.factor(hessian(onFace));
        double[] whitened = onFace.design().correlate(onFace.design().residual(onFace.response(), z));
        Vectors.addScaled(-1, penalty.smoothGradient(z), whitened);
        factor.solveLower(whitened);

        double[] sides = Vectors.tabulate(
                2 * k - 1,
                kink -> (kink < k ? penalty.l1()[kink] : penalty.fusion()[kink - k]) > 0
                        ? Math.signum(across(kink, z))
                        : 0);
        boolean[] held = new boolean[2 * k];
        OrthonormalBasis normals = new OrthonormalBasis();
        while (true) {
            double[] step = whitened.clone();
            factor.solveUpper(step);
            double length = 1;
            int first = -1;
            for (int kink = 0; kink < sides.length; kink++) {
                double approach = -sides[kink] * across(kink, step);
                double distance = Math.max(0, sides[kink] * across(kink, z));
                if (!held[kink] && distance < length * approach) {
                    length = distance / approach;
                    first = kink;
                }
            }
            Vectors.addScaled(length, step, z);
            if (first < 0) {
                snap(z, held);
                return normals.size() > 0;
            }
            held[first] = true;
            double[] normal = new double[k];
            normal[first % k] = 1;
            if (first >= k) {
                normal[first - k + 1] = -1;
            }
            factor.solveLower(normal);
            normals.add(normal, DEPENDENT);
            Vectors.scale(1 - length, whitened);
            normals.reject(whitened);
            cost += (double) k * (k + 8 * normals.size() + 20);
        }
    }

    private static DMatrixRMaj hessian(LassoData onFace) {
        DMatrixRMaj hessian = onFace.grams().copy(onFace);
        for (int i = 0; i < hessian.numRows; i++) {
            hessian.add(i, i, onFace.penalty().l2()[i]);
        }
        return hessian;
    }

    private static double across(int kink, double[] v) {
        return kink < v.length ? v[kink] : v[kink - v.length] - v[kink - v.length + 1];
    }

    /** Makes the held kinks exact. */
    private static void snap(double[] z, boolean[] held) {
        int k = z.length;
        Segments groups = Segments.runs(k, i -> held[k + i - 1]);
        for (int g = 0; g < groups.count(); g++) {
            boolean isZero = false;
            for (int i = groups.start(g); i < groups.end(g); i++) {
                isZero |= held[i];
            }
            Arrays.fill(z, groups.start(g), groups.end(g), isZero ? 0 : z[groups.start(g)]);
        }
    }
}
