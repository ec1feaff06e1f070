package org.proxsplit.operators;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.proxsplit.operators.Plain.N;
import static org.proxsplit.operators.Plain.SIGNED;
import static org.proxsplit.operators.Plain.VECTOR;
import static org.proxsplit.operators.Plain.WIDE;
import static org.proxsplit.operators.Plain.dot;
import static org.proxsplit.operators.Plain.each;
import static org.proxsplit.operators.Plain.huber;
import static org.proxsplit.operators.Plain.l1;
import static org.proxsplit.operators.Plain.l2;
import static org.proxsplit.operators.Plain.linf;
import static org.proxsplit.operators.Plain.most;
import static org.proxsplit.operators.Plain.negative;
import static org.proxsplit.operators.Plain.ranked;
import static org.proxsplit.operators.Plain.sum;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.operator.Shape;
import org.proxsplit.operators.calculus.Calculus;
import org.proxsplit.operators.calculus.LevelSet;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LinearOperators;
import org.proxsplit.testkit.Check;
import org.proxsplit.testkit.Contract;
import org.proxsplit.testkit.Formula;

/** What each rule makes meets the contract, against a formula worked out by hand. */
class CalculusTest extends Contract {
    private static final double[] DIAGONAL = {2, -0.5, 1, -3};

    private final List<Check> checks = new ArrayList<>();

    private static Proximable f(String name, Object... parameters) {
        return Library.function(name, VECTOR, parameters);
    }

    private static Proximable pair(String name) {
        return Library.function(name, Shape.vector(2));
    }

    private static double[] mapped(double[] x) {
        return Vectors.tabulate(N, j -> DIAGONAL[j] * x[j] + SIGNED[j]);
    }

    private void is(String rule, Proximable function, Formula formula) {
        named(rule, Check.ofFunction(function, Optional.of(formula))).forEach(checks::add);
    }

    private void is(String rule, Proximable function, ToDoubleFunction<double[]> value) {
        is(rule, function, Formula.of(value));
    }

    @Override
    protected List<Check> checks() {
        is("conjugate of l1", Calculus.conjugate(f("l1")), Formula.set(x -> linf(x) - 1));
        is("conjugate of simplex", Calculus.conjugate(f("simplex")), x -> ranked(x, 1));
        is("conjugate of sum_squares", Calculus.conjugate(f("sum_squares")), x -> dot(x, x) / 4);
        is("conjugate of neg_entropy", Calculus.conjugate(f("neg_entropy")), x -> sum(x, v -> Math.exp(v - 1)));
        is("scaled l2", Calculus.scaled(f("l2"), 2.5), x -> 2.5 * l2(x));
        is("scaled huber", Calculus.scaled(f("huber"), 0.3), x -> 0.3 * sum(x, v -> huber(v, 1)));
        is("translated linf", Calculus.translated(f("linf"), SIGNED), x -> most(N, j -> Math.abs(x[j] - SIGNED[j])));
        is(
                "translated ball",
                Calculus.translated(f("l2_ball"), SIGNED),
                Formula.set(x -> l2(Vectors.tabulate(N, j -> x[j] - SIGNED[j])) - 1));
        is("tilted l2", Calculus.tilted(f("l2"), SIGNED), x -> l2(x) + dot(SIGNED, x));
        is(
                "tilted orthant",
                Calculus.tilted(f("nonnegative"), SIGNED),
                Formula.of(x -> dot(SIGNED, x)).where(Plain::negative));
        is("regularised max", Calculus.regularised(f("max"), 0.8), x -> ranked(x, 1) + 0.4 * dot(x, x));
        is("l1 of a diagonal", Calculus.composed(f("l1"), DIAGONAL, SIGNED), x -> l1(mapped(x)));
        is(
                "logistic of a diagonal",
                Calculus.composed(f("logistic"), DIAGONAL, SIGNED),
                x -> sum(mapped(x), v -> Math.log1p(Math.exp(v))));
        is(
                "barrier of a diagonal",
                Calculus.composed(f("log_barrier"), DIAGONAL, SIGNED),
                Formula.of(x -> -sum(mapped(x), Math::log)).where(x -> negative(mapped(x))));
        is(
                "max of signs",
                Calculus.composed(f("max"), new double[] {2, -2, 2, -2}, new double[N]),
                x -> 2 * Math.max(Math.max(x[0], -x[1]), Math.max(x[2], -x[3])));
        LinearOperator frame = LinearOperators.of(new DMatrixRMaj(new double[][] {{1, 1, 1, 0}, {1, -1, 0, 1}}));
        is(
                "l1 of a frame",
                Calculus.composed(pair("l1"), frame),
                x -> Math.abs(x[0] + x[1] + x[2]) + Math.abs(x[0] - x[1] + x[3]));
        is(
                "separable",
                Calculus.separable(List.of(pair("l2"), pair("nonnegative"))),
                Formula.of(x -> l2(x[0], x[1])).where(x -> Math.max(-x[2], -x[3])));
        is(
                "sliced",
                Calculus.sliced(5, List.of(pair("l2"), pair("max")), List.of(new int[] {4, 0}, new int[] {1, 3})),
                x -> l2(x[4], x[0]) + Math.max(x[1], x[3]));
        is("envelope of l1", Calculus.envelope(f("l1"), 0.6), x -> sum(x, v -> huber(v, 0.6)) / 0.6);
        is("distance to a ball", Calculus.distance(f("l2_ball")), x -> Math.max(0, l2(x) - 1));
        is(
                "squared distance to an orthant",
                Calculus.squaredDistance(f("nonpositive")),
                x -> sum(x, v -> v > 0 ? v * v : 0));
        is(
                "clamped l1",
                Calculus.clamped(f("l1"), f("box", -0.5, 1.0)),
                Formula.of(Plain::l1).where(x -> linf(each(x, v -> v - 0.25)) - 0.75));
        is(
                "level set of huber",
                LevelSet.below(f("huber"), 0.9).orElseThrow(),
                Formula.set(x -> sum(x, v -> huber(v, 1)) - 0.9));
        is("epigraph of l1", LevelSet.epigraph(pair("l1")), Formula.set(x -> Math.abs(x[0]) + Math.abs(x[1]) - x[2]));
        is(
                "epigraph of sum_squares",
                LevelSet.epigraph(pair("sum_squares")),
                Formula.set(x -> x[0] * x[0] + x[1] * x[1] - x[2]));
        return checks;
    }

    @Test
    void aRuleRefusesWhatItDoesNotHoldFor() {
        assertThatThrownBy(() -> Calculus.composed(pair("l1"), LinearOperators.of(new DMatrixRMaj(WIDE))))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Calculus.distance(f("l1"))).hasMessageContaining("not a set");
    }
}
