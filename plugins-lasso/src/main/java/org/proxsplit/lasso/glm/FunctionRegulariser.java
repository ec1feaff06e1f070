package org.proxsplit.lasso.glm;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.operator.ConvexFunction;
import org.proxsplit.api.operator.OperatorAt;
import org.proxsplit.api.operator.Resolvent;
import org.proxsplit.api.regression.Penalty;
import org.proxsplit.lasso.descent.QuadraticModel;
import org.proxsplit.operators.kernel.Vectors;

/**
 * weight·f(x) + ½·ridge·‖x‖² on the coefficients, with the intercepts free. On a working set, f is given zeros in all other entries.
 *
 * @param set the variables that it is on, in order
 */
record FunctionRegulariser(PenaltyFunction f, double weight, double ridge, List<Direction> directions, int[] set)
        implements Regulariser {
    /** A block that this many times its slope would move is worth a place in a set. */
    private static final double NEAR = 1.15;

    /** A fixed point of a prox that is not convex holds only for steps as short as the method's, so it is tried with one so many times shorter. */
    private static final double SHORTER = 1e3;

    private static final int BISECTIONS = 40;

    private double[] scatter(double[] x) {
        double[] all = new double[f.size()];
        for (int i = 0; i < set.length && set[i] < all.length; i++) {
            all[set[i]] = x[i];
        }
        return all;
    }

    @Override
    public double value(double[] x) {
        double[] all = scatter(x);
        return weight * f.value(all) + ridge * Vectors.dot(all, all) / 2;
    }

    /** A metric that the prox takes, and that prox on the set. */
    record Prox(double[] metric, UnaryOperator<double[]> ofRightSide) {
        /** Returns the proximal gradient step. */
        double[] step(double[] x, double[] gradient) {
            return ofRightSide.apply(Vectors.tabulate(x.length, i -> metric[i] * x[i] - gradient[i]));
        }
    }

    Prox prox(double[] curvatures, double multiple) {
        double[] tied = f.tied(scatter(curvatures));
        double[] metric =
                Vectors.tabulate(set.length, i -> multiple * (set[i] < tied.length ? tied[set[i]] : curvatures[i]));
        Resolvent resolvent = f.resolvent(weight, Vectors.tabulate(tied.length, j -> multiple * tied[j] + ridge));
        double[] all = new double[tied.length];
        return new Prox(metric, b -> {
            resolvent.resolve(scatter(b), all);
            return Vectors.tabulate(set.length, i -> set[i] < all.length ? all[set[i]] : b[i] / metric[i]);
        });
    }

    @Override
    public double[] inside(double[] x) {
        return Vectors.maxAbs(x) > 0
                ? x
                : prox(Vectors.filled(x.length, weight), 1).step(x, x);
    }

    @Override
    public List<Direction> free(double[] x, IntToDoubleFunction force) {
        return Stream.concat(
                        ridge > 0 ? Stream.empty() : directions.stream(),
                        IntStream.range(f.size(), set.length).mapToObj(Direction::of))
                .toList();
    }

    @Override
    public int[] workingSet(double[] x, Tangent tangent) {
        Prox prox = prox(tangent.curvatures(), 1);
        double[] next = prox.step(x, Vectors.tabulate(x.length, j -> NEAR * tangent.gradient()[j]));
        double[] scores = new double[f.size()];
        for (int j = 0; j < scores.length; j++) {
            scores[f.blockOf(j)] = Math.max(
                    scores[f.blockOf(j)],
                    x[j] != 0 ? Double.POSITIVE_INFINITY : Math.abs(next[j]) * Math.sqrt(prox.metric[j]));
        }
        int inUse = (int) Arrays.stream(scores).filter(Double::isInfinite).count();
        BitSet chosen = new BitSet();
        Arrays.stream(Regulariser.best(scores, Regulariser.newcomers(inUse, x.length)))
                .forEach(chosen::set);
        return IntStream.range(0, x.length)
                .filter(j -> j >= scores.length || chosen.get(f.blockOf(j)))
                .toArray();
    }

    @Override
    public Regulariser on(int[] part) {
        return new FunctionRegulariser(f, weight, ridge, directions, part);
    }

    @Override
    public double[] units(double[] forces) {
        return Arrays.stream(forces).map(force -> UNIT_SHARE * force).toArray();
    }

    @Override
    public double[] residuals(double[] x, double[] gradient, double[] curvatures) {
        Prox prox = prox(curvatures, isConvex() ? 1 : SHORTER);
        double[] next = prox.step(x, gradient);
        return Vectors.tabulate(x.length, i -> (prox.metric[i] + ridge) * (x[i] - next[i]));
    }

    @Override
    public double[] minimise(QuadraticModel model, double[] damping, double[] x, double[] gradient, double[] targets) {
        return new AcceleratedDescent(this, model, damping, x, gradient).run(targets);
    }

    private double[] pull(Tangent tangent) {
        return Vectors.tabulate(f.size(), j -> -tangent.gradient()[j]);
    }

    /** With a ridge, R*(w) = ⟨w, z⟩ − R(z) at the z that the prox gives, so even a function with only a prox has a bound. */
    @Override
    public double bound(Tangent tangent) {
        double[] w = pull(tangent);
        if (!isConvex()) {
            return Double.NEGATIVE_INFINITY;
        }
        if (ridge > 0) {
            double[] z = new double[w.length];
            f.resolvent(weight, Vectors.filled(w.length, ridge)).resolve(w.clone(), z);
            return tangent.bound(1) - (Vectors.dot(w, z) - weight * f.value(z) - ridge * Vectors.dot(z, z) / 2);
        }
        if (f.hasDualNorm()) {
            return tangent.bound(Math.min(1, weight / ((Penalty) f.function).dualNorm(f.dualPoint(w))));
        }
        return ConvexFunction.hasConjugate(f.function)
                ? byConjugate(tangent, f.dualPoint(w))
                : Double.NEGATIVE_INFINITY;
    }

    /** It takes the largest share of the gradient at which the conjugate is finite, and halves the logarithm of what that lacks of 1. */
    private double byConjugate(Tangent tangent, double[] w) {
        DoubleUnaryOperator bound = share -> tangent.bound(share)
                - weight
                        * ((ConvexFunction) f.function)
                                .conjugate(Vectors.tabulate(w.length, j -> share * w[j] / weight));
        double best = bound.applyAsDouble(1);
        double inside = 1;
        double outside = 1e-16;
        for (int k = 0; k < 8 && (k > 0 || !Double.isFinite(best)); k++) {
            double lack = Math.sqrt(inside * outside);
            double value = bound.applyAsDouble(1 - lack);
            inside = Double.isFinite(value) ? lack : inside;
            outside = Double.isFinite(value) ? outside : lack;
            best = Math.max(best, value);
        }
        return best;
    }

    /**
     * Without a dual norm, it is the least weight at which a proximal step from the start has the penalty of an endless one. A smooth penalty never gets there,
     * and takes the weight at which all but a millionth of its value is gone.
     */
    @Override
    public double criticalMultiple(Tangent tangent) {
        if (f.hasDualNorm()) {
            return ((Penalty) f.function).dualNorm(f.dualPoint(pull(tangent))) / weight;
        }
        double[] curvatures = tangent.curvatures();
        DoubleUnaryOperator left =
                multiple -> f.value(scatter(new FunctionRegulariser(f, multiple * weight, 0, directions, set)
                        .prox(curvatures, 1)
                        .step(tangent.x(), tangent.gradient())));
        double low = 1e-30;
        double high = 1e30;
        double least = left.applyAsDouble(high);
        double allowed = least + 1e-6 * (left.applyAsDouble(low) - least);
        for (int k = 0; k < BISECTIONS && allowed > least; k++) {
            double middle = Math.sqrt(low * high);
            boolean isTrivial = left.applyAsDouble(middle) <= allowed;
            high = isTrivial ? middle : high;
            low = isTrivial ? low : middle;
        }
        return allowed > least ? high : 0;
    }

    @Override
    public boolean provesOptimality() {
        return isConvex() && (ridge > 0 || f.hasDualNorm());
    }

    @Override
    public boolean isConvex() {
        return f.isConvex();
    }

    @Override
    public List<OperatorAt> termsAt(double[] x) {
        return isConvex() ? f.function.partsAt(scatter(x)) : List.of();
    }
}
