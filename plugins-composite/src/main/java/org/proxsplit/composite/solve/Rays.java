package org.proxsplit.composite.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.operator.ConvexFunction;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.operators.calculus.Calculus;
import org.proxsplit.operators.function.QuadraticForm;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LinearOperators;

/**
 * Proves that a program has no optimum. The multipliers of an infeasible program, and the points of an unbounded one, run off along a line, and the
 * difference of two estimates shows it. A ray is accepted only if it is exact for matrices within 1e-8 of the given ones, entry by entry.
 */
final class Rays {
    private static final double EXACTNESS = 1e-8;

    /** The share of its terms by which a proof's inequality must hold. */
    private static final double MARGIN = 1e-7;

    /** Entries below these shares of the largest are taken for noise, in turn. */
    private static final double[] NOISE = {1e-13, 1e-9, 1e-5};

    /** How far out a normal is sought, and how far out the objective is compared, over the size of the point. */
    private static final double NORMAL_REACH = 1e9;

    private static final double FAR = 1e25;

    private final Split split;
    private final List<Term> terms;
    private final LinearOperator a;
    private final double[] b;
    private final Optional<Proximable> rowDomain;
    private final Optional<Proximable> ownDomain;

    /** The unit of each entry of x and of z, for telling noise. */
    private final double[] units;

    Rays(Split split, double[] units) {
        this.split = split;
        terms = split.indirect();
        a = split.matrix(terms);
        b = Split.offset(terms, 1);
        rowDomain = Split.function(terms).domain();
        ownDomain = split.f.domain();
        this.units = Vectors.tabulate(split.program.size + b.length, k -> k < units.length ? units[k] : 1);
    }

    private static double[] cleaned(double[] direction, IntToDoubleFunction weight, double share) {
        double floor =
                share * Vectors.maxAbs(Vectors.tabulate(direction.length, k -> direction[k] * weight.applyAsDouble(k)));
        return Vectors.tabulate(
                direction.length, k -> Math.abs(direction[k] * weight.applyAsDouble(k)) > floor ? direction[k] : 0);
    }

    /** Once the estimates are far out, the last is itself a better ray than its move, which curves with the sets. */
    private static Stream<double[]> candidates(double[] before, double[] now, IntToDoubleFunction weight) {
        double[] move = Vectors.tabulate(now.length, k -> now[k] - before[k]);
        return Stream.concat(
                        Arrays.stream(NOISE).mapToObj(share -> cleaned(move, weight, share)),
                        Stream.of(cleaned(now, weight, NOISE[1])))
                .filter(direction -> Vectors.maxAbs(direction) > 0);
    }

    private double sizeOf(Estimate point) {
        double size = Math.max(Vectors.maxAbs(b), Math.max(Vectors.maxAbs(point.x()), Vectors.maxAbs(point.z())));
        return size > 0 ? size : 1;
    }

    /** Returns multipliers y of the constraints whose combination of them, sup yᵀ(z − b) + sup (−Aᵀy)ᵀx over the domains, is negative. */
    Optional<Duals> infeasibility(Estimate before, Estimate now) {
        return rowDomain.isEmpty()
                ? Optional.empty()
                : candidates(before.y(), now.y(), i -> units[split.program.size + i])
                        .flatMap(direction ->
                                Stream.of(now, origin(now)).flatMap(from -> conflict(now, from, direction).stream()))
                        .findFirst();
    }

    /** Seen from the origin, a symmetric set has a normal with exact zeros, which it does not have from a point on its side. */
    private static Estimate origin(Estimate like) {
        return new Estimate(
                new double[like.x().length],
                new double[like.z().length],
                like.y(),
                like.subgradientF(),
                like.subgradientG());
    }

    private Optional<Duals> conflict(Estimate point, Estimate from, double[] direction) {
        double size = sizeOf(point);
        Estimate rows = normal(rowDomain, from.z(), direction, size);
        LinearOperator back = LinearOperators.transpose(a);
        double[] pull = LinearOperators.image(back, rows.y());
        double[] spread = LinearOperators.spread(back, rows.y());
        Estimate own = normal(
                ownDomain,
                from.x(),
                Vectors.tabulate(pull.length, j -> Math.abs(pull[j]) > 1e-14 * spread[j] ? -pull[j] : 0),
                size);
        double support = 0;
        double magnitude = 0;
        for (int j = 0; j < pull.length; j++) {
            double rest = Math.abs(pull[j] + own.y()[j]);
            if (!(rest <= EXACTNESS * Math.max(spread[j], Math.abs(pull[j])))) {
                return Optional.empty();
            }
            support += own.y()[j] * own.x()[j] + 10 * rest * Math.abs(point.x()[j]);
            magnitude += Math.abs(own.y()[j] * own.x()[j]);
        }
        for (int i = 0; i < b.length; i++) {
            support += rows.y()[i] * (rows.x()[i] - b[i]);
            magnitude += Math.abs(rows.y()[i]) * (Math.abs(rows.x()[i]) + Math.abs(b[i]));
        }
        // The projection of a far point on a curved set is less exact than on a box.
        boolean areBoxes =
                Stream.of(rowDomain, ownDomain).flatMap(Optional::stream).allMatch(Calculus::isElementwise);
        magnitude += areBoxes ? 0 : 10 * size * (Vectors.norm(rows.y()) + Vectors.norm(own.y()));
        if (!(support < -MARGIN * magnitude)) {
            return Optional.empty();
        }
        double largest = Math.max(Vectors.maxAbs(rows.y()), Vectors.maxAbs(own.y()));
        Vectors.scale(1 / largest, rows.y());
        Vectors.scale(1 / largest, own.y());
        return Optional.of(split.duals(point.x(), own.y(), rows.y(), true));
    }

    /** Returns a point of a domain as x, and as y an exact normal there that is near a direction. It projects from far along that direction, twice. */
    private static Estimate normal(Optional<Proximable> domain, double[] start, double[] direction, double size) {
        double t = NORMAL_REACH * size / Vectors.maxAbs(direction);
        if (domain.isEmpty() || !Double.isFinite(t)) {
            return Estimate.primalDual(start, new double[start.length]);
        }
        double[] first =
                Calculus.prox(domain.get(), 1, Vectors.tabulate(start.length, k -> start[k] + t * direction[k]));
        double[] from = Calculus.isElementwise(domain.get()) ? first : start;
        double[] far = Vectors.tabulate(start.length, k -> from[k] + t * direction[k]);
        double[] nearest = Calculus.prox(domain.get(), 1, far);
        return Estimate.primalDual(nearest, Vectors.tabulate(start.length, k -> (far[k] - nearest[k]) / t));
    }

    /** Returns a direction that no constraint limits, and along which the objective falls for ever. */
    Optional<double[]> descent(Estimate before, Estimate now) {
        return candidates(before.x(), now.x(), j -> 1 / units[j])
                .flatMap(direction -> descent(now, direction).stream())
                .findFirst();
    }

    private Optional<double[]> descent(Estimate point, double[] move) {
        double t = FAR * sizeOf(point);
        double length = Vectors.maxAbs(move);
        double[] far = inside(ownDomain, Vectors.tabulate(move.length, j -> t * move[j] / length));
        double[] direction = Vectors.tabulate(
                far.length,
                j -> Math.abs(far[j]) > 1e-3 * t * Math.abs(move[j]) / length && move[j] != 0 ? far[j] / t : 0);
        double[] image = withoutNoise(a, direction);
        double[] spread = LinearOperators.spread(a, direction);
        double[] nearest = inside(rowDomain, Vectors.tabulate(b.length, i -> t * image[i]));
        // A row that stands still is seen at the point of its domain nearest to the origin.
        double slack = EXACTNESS * 1e-6 * Vectors.maxAbs(image) + Vectors.norm(point.z()) * 2 / t;
        if (!(Vectors.maxAbs(direction) > 0.5)
                || IntStream.range(0, b.length)
                        .anyMatch(i -> !(Math.abs(nearest[i] / t - image[i])
                                <= EXACTNESS * Math.max(spread[i], Math.abs(image[i]))
                                        + (image[i] == 0 ? slack : 0)))) {
            return Optional.empty();
        }
        DoubleStream.Builder rises = DoubleStream.builder();
        IntStream.range(0, direction.length).forEach(j -> rises.add(t * split.program.costs[j] * direction[j]));
        rises.add(rise(split.f, point.x(), direction, t));
        int start = 0;
        for (Term term : terms) {
            rises.add(rise(
                    term.function(),
                    Arrays.copyOfRange(point.z(), start, start + term.rows()),
                    Arrays.copyOfRange(image, start, start + term.rows()),
                    t));
            start += term.rows();
        }
        double[] all = rises.build().toArray();
        double fall = -Arrays.stream(all).sum();
        // A cost that only creeps towards a floor, as 1/x does, falls by nothing beside the forces at the point.
        double creep = 1e6 * sizeOf(point) * (Vectors.maxAbs(point.subgradientF()) + Vectors.maxAbs(point.y()));
        return fall > MARGIN * Arrays.stream(all).map(Math::abs).sum() + creep
                ? Optional.of(direction)
                : Optional.empty();
    }

    private static double[] inside(Optional<Proximable> domain, double[] point) {
        return domain.map(set -> Calculus.prox(set, 1, point)).orElse(point);
    }

    private static double[] withoutNoise(LinearOperator matrix, double[] direction) {
        double[] image = LinearOperators.image(matrix, direction);
        double[] spread = LinearOperators.spread(matrix, direction);
        return Vectors.tabulate(image.length, i -> Math.abs(image[i]) > EXACTNESS * spread[i] ? image[i] : 0);
    }

    /** Returns how much a term rises from t to 2t along a direction. */
    private static double rise(Proximable function, double[] from, double[] direction, double t) {
        if (function.isIndicator() || Vectors.maxAbs(direction) == 0) {
            return 0;
        }
        if (function instanceof QuadraticForm form) {
            return Vectors.maxAbs(withoutNoise(LinearOperators.of(form.hessian()), direction)) == 0
                    ? 0
                    : Double.POSITIVE_INFINITY;
        }
        DoubleUnaryOperator value = step -> ((ConvexFunction) function)
                .value(inside(function.domain(), Vectors.tabulate(from.length, k -> from[k] + step * direction[k])));
        return value.applyAsDouble(2 * t) - value.applyAsDouble(t);
    }
}
