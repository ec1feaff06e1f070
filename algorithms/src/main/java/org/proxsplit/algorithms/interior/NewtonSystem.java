package org.proxsplit.algorithms.interior;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LinearOperators;
import org.proxsplit.operators.linear.SparseMatrices;

/**
 * The equations of a Newton step, for a share c of the residuals and a target d:
 *
 * <pre>
 * P·dx − Aᵀdy = −c·(dual residual)      A·dx − ds = −c·(primal residual)      ds + H·dy = d
 * </pre>
 *
 * With ds eliminated, and dy too in the condensed blocks, the unknowns are dx and −dy, and the matrix is [P + AᵀH⁻¹A, Aᵀ; A, −H].
 */
final class NewtonSystem {
    /** A solve may miss by this share of the residuals and slacks. */
    static final double SHARE = 0.05;

    /** Residuals that are below this share of the gap do not hold it back, so a solve need not lower them. */
    private static final double BEHIND = 0.1;

    private static final int MOST_REFINEMENTS = 3;

    /** The share of its terms that a refined dual equation may miss in any case. */
    private static final double NOISE = 1e-13;

    /** The weight of the proximal term on a row whose own pivot will do. */
    private static final double NONE = 1e-200;

    /** And in twice the precision, on a variable that a Schur complement gives a pivot. That can be very small, and must not be drowned. */
    private static final double IN_MATRIX = 1e-6;

    /**
     * A solution in the unknowns of the matrix. It is linear in c and the target.
     *
     * @param work (dual residual)ᵀdx + (primal residual)ᵀdy
     */
    record Reduced(double share, double[] target, double[] unknowns, double work) {
        /** Returns this + factor·other. */
        Reduced plus(double factor, Reduced other) {
            double[] sumOfTargets = new double[target.length];
            double[] sum = new double[unknowns.length];
            Vectors.combine(1, target, factor, other.target, sumOfTargets);
            Vectors.combine(1, unknowns, factor, other.unknowns, sum);
            return new Reduced(share + factor * other.share, sumOfTargets, sum, work + factor * other.work);
        }
    }

    /** A move of the point. */
    record Move(double[] x, double[] s, double[] y) {}

    /**
     * The residuals that solves remove.
     *
     * @param tolerances what each row of a solve may miss
     * @param pull H⁻¹ times the primal residual in the condensed rows; Aᵀ times that is the pull on the columns
     * @param error the worst miss so far, over its tolerance
     */
    private record Aim(
            ConicResiduals residuals, double[] tolerances, double[] pull, double[] pullOnColumns, double[] error) {}

    final RegularisedKktSolver solver;

    private final StandardForm form;
    private final LinearOperator a;
    private final List<ConeBlock> condensed;

    /** The unknown of each row, or −1 if it is condensed; and of each block's first row. */
    private final int[] unknowns;

    private final int[] firstUnknowns;
    /** The weight of the proximal term on each unknown, with the sign of its pivot. */
    private final double[] weights;

    private final double[] preciseWeights;
    private final boolean hasMatrices;
    /** Whether the residuals may stay at a share of the gap. The embedding, which takes over when that fails, is strict. */
    boolean mayLag;

    private Aim aim;
    private double[] s = {};
    private double[] y = {};
    private @Nullable Reduced feasibility;

    /** Takes the blocks under any scaling. */
    NewtonSystem(StandardForm form, ConicResiduals residuals, Workers workers) {
        this.form = form;
        a = LinearOperators.of(form.matrix);
        condensed = form.blocks.stream().filter(ConeBlock::isCondensed).toList();
        hasMatrices = condensed.stream().anyMatch(SemidefiniteBlock.class::isInstance);
        unknowns = new int[form.rows];
        Arrays.setAll(unknowns, i -> i < form.equations ? form.variables + i : -1);
        firstUnknowns = new int[form.blocks.size()];
        DoubleStream.Builder pivots = DoubleStream.builder();
        IntStream.range(0, form.variables + form.equations).forEach(k -> pivots.add(k < form.variables ? 1 : -1));
        int order = form.variables + form.equations;
        for (int b = 0; b < firstUnknowns.length; b++) {
            ConeBlock block = form.blocks.get(b);
            firstUnknowns[b] = order;
            for (int i = block.start; i < block.end && !block.isCondensed(); i++) {
                unknowns[i] = order++;
                pivots.add(-1);
            }
            for (int sign : block.auxiliarySigns()) {
                order++;
                pivots.add(sign * NONE);
            }
        }
        weights = pivots.build().toArray();
        preciseWeights = weights.clone();
        for (ConeBlock block : condensed) {
            if (block instanceof SemidefiniteBlock matrix) {
                Arrays.stream(matrix.variables()).forEach(j -> preciseWeights[j] = IN_MATRIX);
            }
        }
        solver = new RegularisedKktSolver(
                new SymmetricAssembly(order, this::constantEntries, this::changingEntries), workers);
        aim = new Aim(residuals, new double[0], new double[0], new double[0], new double[1]);
    }

    private void constantEntries(SparseMatrices.Sink sink) {
        SparseMatrices.forEach(form.hessian, 0, 0, (i, j, value) -> {
            if (i <= j) {
                sink.add(i, j, value);
            }
        });
        SparseMatrices.forEach(form.matrix, 0, 0, (i, j, value) -> {
            if (unknowns[i] >= 0) {
                sink.add(unknowns[i], j, value);
            }
        });
    }

    private void changingEntries(SparseMatrices.Sink sink) {
        for (int b = 0; b < firstUnknowns.length; b++) {
            form.blocks.get(b).entries(firstUnknowns[b], sink);
        }
    }

    /** Scales the blocks at a point, and factorises. */
    void prepare(double[] s, double[] y, ConicResiduals residuals) {
        this.s = s;
        this.y = y;
        form.blocks.forEach(block -> block.scale(s, y));
        solver.factorise(this::changingEntries, solver.isPrecise() ? preciseWeights : weights);
        aim = aimAt(residuals, SHARE, mayLag ? BEHIND * residuals.gapShare(s, y) : 0);
        feasibility = null;
    }

    /** With an infinite share, solves are not refined. */
    private Aim aimAt(ConicResiduals residuals, double share, double level) {
        double[] tolerances = new double[Double.isFinite(share) ? weights.length : 0];
        if (tolerances.length > 0) {
            for (int b = 0; b < firstUnknowns.length; b++) {
                if (!form.blocks.get(b).isCondensed()) {
                    form.blocks.get(b).tolerances(firstUnknowns[b], tolerances);
                }
            }
            Vectors.scale(SHARE, tolerances);
            double[] ofRows = ConicResiduals.allowances(residuals.primal(), residuals.primalSizes(), share, level);
            for (int i = 0; i < form.linearRows; i++) {
                tolerances[unknowns[i]] += ofRows[i];
            }
            double[] ofColumns = ConicResiduals.allowances(residuals.dual(), residuals.dualSizes(), share, level);
            System.arraycopy(ofColumns, 0, tolerances, 0, form.variables);
        }
        double[] pull = inverseTimes(residuals.primal());
        return new Aim(residuals, tolerances, pull, adjointTimes(pull), new double[1]);
    }

    /** Goes over to twice the precision, and tells whether that is new and can be afforded. */
    boolean raisePrecision() {
        return solver.raisePrecision(
                form.blocks.stream().mapToDouble(ConeBlock::preciseWork).sum());
    }

    /** Returns the worst residual of the solves since {@link #prepare}, as a share of what they were to remove. */
    double error() {
        return aim.error[0] * SHARE;
    }

    private double[] inverseTimes(double[] v) {
        double[] out = new double[form.rows];
        condensed.forEach(block -> block.applyInverse(v, out));
        return out;
    }

    /** Returns Aᵀv for a v that is 0 outside the condensed rows. */
    private double[] adjointTimes(double[] v) {
        return hasMatrices ? LinearOperators.image(LinearOperators.transpose(a), v) : form.ofBounds(v);
    }

    /** Returns the target −s, in each block's own terms. */
    double[] towardsZero() {
        double[] target = new double[form.rows];
        for (int i = 0; i < form.rows; i++) {
            target[i] = unknowns[i] < 0 ? -y[i] : -s[i];
        }
        return target;
    }

    /** Returns yᵀd for a target. */
    double weigh(double[] target) {
        double sum = 0;
        for (int i = form.equations; i < form.rows; i++) {
            sum += target[i] * (unknowns[i] < 0 ? s[i] : y[i]);
        }
        return sum;
    }

    /** Returns the least y that balances a gradient. */
    double[] multipliersFor(double[] gradient) {
        double[] right = Arrays.copyOf(gradient, weights.length);
        Vectors.scale(-1, right);
        double[] w = new double[weights.length];
        solver.solve(right, aim.tolerances, w);
        return expandOnce(new Reduced(0, new double[form.rows], w, 0)).y();
    }

    /** Returns the move that removes other residuals than the point's own, of which it may miss a share. */
    Move correction(ConicResiduals others, double share) {
        Aim own = aim;
        aim = aimAt(others, share, 0);
        solver.doubt();
        Move move = expandOnce(solve(1, new double[form.rows]));
        solver.doubt();
        aim = own;
        return move;
    }

    /** Returns the solution that removes the residuals and leaves complementarity as it is. */
    Reduced feasibility() {
        if (feasibility == null) {
            feasibility = solve(1, new double[form.rows]);
        }
        return feasibility;
    }

    Reduced solve(double share, double[] target) {
        double[] primal = aim.residuals.primal();
        double[] dual = aim.residuals.dual();
        double[] right = new double[weights.length];
        double[] own = new double[form.rows];
        for (int i = 0; i < form.rows; i++) {
            if (unknowns[i] < 0) {
                own[i] = target[i] - share * aim.pull[i];
            } else {
                right[unknowns[i]] = target[i] - share * primal[i];
            }
        }
        double[] forces = adjointTimes(own);
        for (int j = 0; j < form.variables; j++) {
            right[j] = forces[j] - share * dual[j];
        }
        double[] w = new double[weights.length];
        aim.error[0] = Math.max(aim.error[0], solver.solve(right, aim.tolerances, w));
        double work = 0;
        for (int j = 0; j < form.variables; j++) {
            work += (dual[j] - aim.pullOnColumns[j]) * w[j];
        }
        for (int i = 0; i < form.rows; i++) {
            work += primal[i] * (unknowns[i] < 0 ? own[i] : -w[unknowns[i]]);
        }
        return new Reduced(share, target, w, work);
    }

    /** The dy of a semidefinite block loses digits that the matrix knows nothing of, so the dual equations are checked with it and refined. */
    Move expand(Reduced reduced) {
        Move move = expandOnce(reduced);
        if (!hasMatrices || aim.tolerances.length == 0) {
            return move;
        }
        double[] none = new double[form.rows];
        double last = Double.POSITIVE_INFINITY;
        for (int round = 0; ; round++) {
            double[] miss = LinearOperators.image(LinearOperators.of(form.hessian), move.x);
            Vectors.combine(
                    1,
                    miss,
                    -1,
                    LinearOperators.image(LinearOperators.transpose(a), move.y),
                    reduced.share,
                    aim.residuals.dual(),
                    miss);
            double error = Vectors.maxAbs(Vectors.tabulate(
                    miss.length,
                    j -> miss[j] / (aim.tolerances[j] + NOISE * aim.residuals.dualSizes()[j])));
            if (error <= 1 || round == MOST_REFINEMENTS || !(error < last / 2)) {
                aim.error[0] = Math.max(aim.error[0], error);
                return move;
            }
            last = error;
            Move more = correction(
                    new ConicResiduals(none, none, miss, aim.residuals.dualSizes()), Double.POSITIVE_INFINITY);
            Vectors.addScaled(1, more.x, move.x);
            Vectors.addScaled(1, more.s, move.s);
            Vectors.addScaled(1, more.y, move.y);
        }
    }

    /** A linear inequality takes its ds from complementarity, so that an error in the solve cannot drive a tiny slack below zero. */
    private Move expandOnce(Reduced reduced) {
        double[] dx = Arrays.copyOf(reduced.unknowns, form.variables);
        double[] ds = form.isPolyhedral() ? form.onBounds(dx) : LinearOperators.image(a, dx);
        Vectors.addScaled(reduced.share, aim.residuals.primal(), ds);
        double[] dy = inverseTimes(ds);
        for (int i = 0; i < form.rows; i++) {
            dy[i] = unknowns[i] < 0 ? reduced.target[i] - dy[i] : -reduced.unknowns[unknowns[i]];
        }
        for (int i = 0; i < form.linearRows; i++) {
            ds[i] = i < form.equations ? 0 : reduced.target[i] - s[i] / y[i] * dy[i];
        }
        return new Move(dx, ds, dy);
    }
}
