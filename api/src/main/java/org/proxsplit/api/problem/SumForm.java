package org.proxsplit.api.problem;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.operator.Cocoercive;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.operator.ScaledIdentity;
import org.proxsplit.api.operator.Zero;

/**
 * Minimise f(x) + h(x) + Σ gᵢ(Aᵢx − cᵢ). If every Aᵢ is the identity and there is no h, the consensus methods take it as it
 * stands. In an {@link Estimate}, z joins the arguments of the gᵢ, and y their multipliers. In a team, x is common: the hub has f and h, and each party its own terms.
 *
 * @param f the term whose resolvent gives x, so that x always lies in its domain
 * @param h the smooth term, or {@link Zero}
 */
public record SumForm(Proximable f, Cocoercive h, List<Term> terms, Scaling scaling) implements Form {
    /** One g(Ax − c). Terms may run in parallel, so no two share an operator that keeps scratch space. */
    public record Term(Proximable g, LinearOperator coupling, double[] offset) {
        public Term {
            if (g.dimension() != coupling.rows() || offset.length != coupling.rows()) {
                throw new IllegalArgumentException("%s has dimension %d and c has %d, but A has %d rows"
                        .formatted(g.name(), g.dimension(), offset.length, coupling.rows()));
            }
        }

        /** Tells whether g acts on x itself. */
        public boolean isPlain() {
            return coupling instanceof ScaledIdentity identity
                    && identity.factor() == 1
                    && Arrays.stream(offset).allMatch(c -> c == 0);
        }
    }

    public SumForm {
        terms = List.copyOf(terms);
        if (h.dimension() != f.dimension()
                || terms.stream().anyMatch(term -> term.coupling().columns() != f.dimension())) {
            throw new IllegalArgumentException(
                    "every term must act on the " + f.dimension() + " variables of " + f.name());
        }
    }

    /** Returns the sum of these terms, which all act on x itself. */
    public static SumForm of(Proximable f, Proximable... others) {
        SumForm sum = new SumForm(f, new Zero(f.dimension()), List.of(), Scaling.NONE);
        for (Proximable g : others) {
            sum = sum.plus(g, new ScaledIdentity(g.dimension(), 1), new double[g.dimension()]);
        }
        return sum;
    }

    /** Returns this form with one more term g(Ax − c). */
    public SumForm plus(Proximable g, LinearOperator coupling, double[] offset) {
        return new SumForm(
                f,
                h,
                Stream.concat(terms.stream(), Stream.of(new Term(g, coupling, offset)))
                        .toList(),
                scaling);
    }

    /** Returns this form with the smooth term h. */
    public SumForm withSmooth(Cocoercive h) {
        return new SumForm(f, h, terms, scaling);
    }

    /** Returns this form with advice on step sizes. */
    public SumForm withScaling(Scaling scaling) {
        return new SumForm(f, h, terms, scaling);
    }

    @Override
    public String description() {
        return "a sum of " + Wording.count(terms.size() + (h instanceof Zero ? 1 : 2), "term");
    }
}
