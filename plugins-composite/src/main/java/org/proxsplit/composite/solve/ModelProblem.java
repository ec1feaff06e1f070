package org.proxsplit.composite.solve;

import io.vavr.Lazy;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.problem.Advice;
import org.proxsplit.api.problem.Certifier;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.operators.function.QuadraticForm;
import org.proxsplit.operators.linear.LinearOperators;
import org.proxsplit.operators.linear.Sparse;
import org.proxsplit.operators.linear.SparseLdl;

/** A program in its three forms, with advice on which to take. It serves one solve. */
final class ModelProblem implements Problem {
    /** A smooth problem with more matrix entries than this is left to gradient steps, which need no factorisation. */
    private static final long MOST_ENTRIES_IF_SMOOTH = 300_000;

    /** Unless the lengths of its columns differ by this factor. */
    private static final double UNEVEN = 30;

    /** Rows with no more entries than this are never long. */
    private static final int NARROW = 100;

    private final Program program;
    private final DirectRoute withGradients;
    private final DirectRoute withoutGradients;
    private final GraphRoute graph;
    private final Lazy<Advice> advice = Lazy.of(this::advise);
    private final Estimate start;
    private @Nullable ModelCertifier certifier;

    /** A finished solve, to start from. */
    record Earlier(ModelProblem problem, Estimate point) {}

    ModelProblem(Program program, Optional<Earlier> earlier) {
        this.program = program;
        withGradients = DirectRoute.of(new Split(program, Term::isSmooth));
        withoutGradients = DirectRoute.of(new Split(program, term -> false));
        Split quadratic =
                new Split(program, term -> term.function() instanceof QuadraticForm && !isWide(term.matrix()));
        Optional<Earlier> alike = earlier.filter(
                old -> Stream.of(old.problem.withGradients, old.problem.withoutGradients, old.problem.graph)
                        .map(route -> layout(route.split()))
                        .toList()
                        .equals(Stream.of(withGradients.split(), withoutGradients.split(), quadratic)
                                .map(ModelProblem::layout)
                                .toList()));
        graph = new GraphRoute(quadratic, alike.map(old -> old.problem.graph));
        start = alike.filter(old ->
                        old.problem.advice.get().algorithm().equals(advice.get().algorithm()))
                .map(old -> old.problem.certifier().route().start(old.point))
                .orElse(Estimate.UNKNOWN);
    }

    /** For a few long rows, AᵀA has far more entries than A, so they are better left as rows. */
    private static boolean isWide(LinearOperator a) {
        return a.columns() > Math.max(NARROW, a.rows())
                && Sparse.isStored(a)
                && Sparse.entries(a, (long) a.rows() * Math.max(NARROW, a.rows()))
                        .isEmpty();
    }

    private static List<?> layout(Split split) {
        Function<Collection<Term>, List<String>> terms = list -> list.stream()
                .map(term -> term.function().name() + " " + term.rows() + " "
                        + Arrays.hashCode(term.function().pieces()))
                .toList();
        return List.of(
                split.program.size,
                terms.apply(split.direct.keySet()),
                terms.apply(split.rows),
                terms.apply(split.smooth));
    }

    Program program() {
        return program;
    }

    /** Returns the certifier of the solve, once it has begun. */
    ModelCertifier certifier() {
        return Objects.requireNonNull(certifier);
    }

    @Override
    public List<Form> forms() {
        return List.of(withGradients.form(), withoutGradients.form(), graph.form());
    }

    @Override
    public Estimate start() {
        return start;
    }

    @Override
    public boolean isPolyhedral() {
        return true;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // The form is one of this problem's own.
    public Optional<Certifier> certifier(Form form) {
        certifier = new ModelCertifier(
                Stream.of(withGradients, withoutGradients, graph)
                        .filter(route -> route.form() == form)
                        .findFirst()
                        .orElseThrow(),
                advice.get().form() == graph.form() ? graph.scaling().units() : new double[0]);
        return Optional.of(certifier);
    }

    @Override
    public Optional<Advice> advice() {
        return Optional.of(advice.get());
    }

    /** Gradient steps have one length for all entries, which the longest columns set. */
    private static boolean hasUnevenColumns(LinearOperator a) {
        double[] squares = Arrays.stream(LinearOperators.roughGramDiagonal(a, DiagonalMetric.scalar(a.rows(), 1)))
                .filter(square -> square > 0)
                .sorted()
                .toArray();
        return Sparse.isStored(a)
                && squares.length > 0
                && squares[squares.length - 1] > UNEVEN * UNEVEN * squares[squares.length / 20];
    }

    private Advice advise() {
        Split split = withGradients.split();
        boolean isSmooth = split.rows.isEmpty() && !split.smooth.isEmpty();
        boolean isWorthFactorising = !isSmooth
                || hasUnevenColumns(split.matrix(split.smooth))
                || Sparse.entries(split.matrix(split.smooth), MOST_ENTRIES_IF_SMOOTH)
                        .isPresent();
        Optional<SparseLdl> factor = isWorthFactorising ? graph.graph().pattern() : Optional.empty();
        if (factor.isPresent()) {
            return new Advice(
                    graph.form(),
                    "douglas_rachford",
                    "",
                    "the linear system has a sparse factor of " + factor.get().size()
                            + " entries, so each step solves it exactly, and every entry gets its own step");
        }
        if (isSmooth) {
            return new Advice(
                    withGradients.form(),
                    "fista",
                    "",
                    "the matrices are large, and all terms but the smooth ones have one joint prox, so accelerated gradient steps need no linear solve");
        }
        if (graph.graph().entries().isPresent()
                && (!split.smooth.isEmpty() || graph.scaling().isUneven())) {
            return new Advice(
                    graph.form(),
                    "douglas_rachford",
                    "",
                    "a factor of the linear system would be too large, so warm conjugate gradients solve it to a relative error");
        }
        if (!split.smooth.isEmpty()) {
            return new Advice(
                    withGradients.form(),
                    "pd3o",
                    "",
                    "the matrices are too large to write out, so each step only multiplies with them, and takes the smooth terms by their gradients");
        }
        return new Advice(
                withoutGradients.form(),
                "chambolle_pock",
                "balance",
                "the matrices are too large to factorise, so each step only multiplies with them");
    }
}
