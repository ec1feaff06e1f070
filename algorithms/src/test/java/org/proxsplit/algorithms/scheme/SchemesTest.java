package org.proxsplit.algorithms.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.proxsplit.algorithms.Fixtures;
import org.proxsplit.api.algorithm.AveragedMap;
import org.proxsplit.api.algorithm.Iteration;
import org.proxsplit.api.algorithm.StateSpace;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.operators.kernel.Vectors;

/** The schemes on a state that is no array, as a map with remote blocks would have. */
class SchemesTest {
    private static final class Point {
        double x;
        double y;

        Point(double x, double y) {
            this.x = x;
            this.y = y;
        }
    }

    /** F = (I + N)/2 for a nonexpansive N that fixes only the origin. It records where it was last applied. */
    private static final class HalfAveraged implements AveragedMap<Point>, StateSpace<Point> {
        private final UnaryOperator<Point> nonexpansive;
        private Point last = new Point(1, 0);

        HalfAveraged(UnaryOperator<Point> nonexpansive) {
            this.nonexpansive = nonexpansive;
        }

        @Override
        public void apply(Point from, Point to) {
            last = new Point(from.x, from.y);
            combine(0.5, from, 0.5, nonexpansive.apply(from), to);
        }

        @Override
        public double alpha() {
            return 0.5;
        }

        @Override
        public void applyMetric(Point v, Point out) {
            copy(v, out);
        }

        @Override
        public StateSpace<Point> space() {
            return this;
        }

        @Override
        public Point stateAt(Estimate point) {
            return new Point(point.x()[0], point.x()[1]);
        }

        @Override
        public Estimate estimate() {
            return Estimate.primal(new double[] {last.x, last.y});
        }

        @Override
        public Point zero() {
            return new Point(0, 0);
        }

        @Override
        public void combine(double a, Point p, double b, Point q, Point out) {
            out.x = a * p.x + b * q.x;
            out.y = a * p.y + b * q.y;
        }

        @Override
        public double dot(Point p, Point q) {
            return p.x * q.x + p.y * q.y;
        }
    }

    /** Douglas-Rachford on two lines half this angle apart. */
    private static HalfAveraged spiral(double angle) {
        return new HalfAveraged(p -> new Point(
                Math.cos(angle) * p.x - Math.sin(angle) * p.y, Math.sin(angle) * p.x + Math.cos(angle) * p.y));
    }

    private static int stepsToOrigin(String scheme, Map<String, ?> parameters, HalfAveraged map, Point start) {
        Iteration iteration = Fixtures.begin(scheme, parameters, map, start);
        int steps = 0;
        do {
            iteration.advance();
        } while (++steps < 100_000 && !(Vectors.norm(map.estimate().x()) < 1e-8));
        return steps;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 1.8})
    void relaxationContractsAtItsExactRate(double rho) {
        double rate = Math.hypot(1 - rho / 2 + rho / 2 * Math.cos(0.6), rho / 2 * Math.sin(0.6));
        int expected = 1 + (int) Math.ceil(Math.log(1e-8) / Math.log(rate));
        assertThat(stepsToOrigin("relaxed", Map.of("relaxation", rho), spiral(0.6), new Point(1, 0)))
                .isEqualTo(expected);
    }

    @Test
    void inertiaFollowsItsRecurrence() {
        HalfAveraged halving = new HalfAveraged(p -> new Point(0, 0));
        Iteration iteration =
                Fixtures.begin("inertial_relaxed", Map.of("inertia", 0.1, "relaxation", 1.2), halving, new Point(1, 0));
        double s = 1;
        double old = 1;
        for (int k = 0; k < 10; k++) {
            double w = s + 0.1 * (s - old);
            old = s;
            s = w + 1.2 * (w / 2 - w);
            iteration.advance();
            assertThat(halving.estimate().x()[0]).isCloseTo(w, within(1e-15));
        }
    }

    /** The plain iteration contracts by cos(0.05) a step. */
    @ParameterizedTest
    @CsvSource({"halpern,10", "anderson,500"})
    void accelerationBreaksTheSpiral(String scheme, double gain) {
        double plain = Math.log(1e-8) / Math.log(Math.cos(0.05));
        assertThat((double) stepsToOrigin(scheme, Map.of(), spiral(0.1), new Point(1, 0)))
                .isLessThan(plain / gain);
    }

    /** The slope is 25 near the origin and 1/10 beyond, so every secant from outside overshoots, for ever. */
    @Test
    void andersonRollsBackWhereTheUnguardedMethodCycles() {
        HalfAveraged map = new HalfAveraged(p -> {
            double gradient = Math.abs(p.x) < 1 ? 25 * p.x : p.x / 10 + Math.copySign(24.9, p.x);
            return new Point(p.x - 2 * gradient / 25, 0);
        });
        assertThat(stepsToOrigin("anderson", Map.of("memory", 1), map, new Point(20, 0)))
                .isLessThan(60);
    }
}
