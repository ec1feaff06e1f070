package org.proxsplit.api.problem;

import java.util.Arrays;
import java.util.Optional;
import org.proxsplit.api.operator.Cocoercive;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.operator.ScaledIdentity;
import org.proxsplit.api.operator.Zero;

/**
 * Minimise f(x) + h(x) + g(Ax − c); for general operators, 0 ∈ f(x) + h(x) + Aᵀg(Ax − c). The terms f and g are taken
 * by their resolvents and h by its value. An absent term is {@link Zero}. In an {@link Estimate}, z is the argument of
 * g and y ∈ g(z).
 */
public final class CompositeForm implements Form {
    /** Stands for c = 0, so that a plain sum holds no vector of zeros. */
    private static final double[] NO_OFFSET = {};

    private final Block first;
    private final Proximable g;
    private final double[] offset;
    private final Scaling scaling;
    private final String description;

    private CompositeForm(Block first, Proximable g, double[] offset, Scaling scaling, String description) {
        if (g.dimension() != first.coupling().rows() || (offset.length != g.dimension() && offset.length > 0)) {
            throw new IllegalArgumentException("g has dimension %d and c has %d, but A has %d rows"
                    .formatted(g.dimension(), offset.length, first.coupling().rows()));
        }
        this.first = first;
        this.g = g;
        this.offset = offset;
        this.scaling = scaling;
        this.description = description;
    }

    /** Returns the form with f alone. */
    public static CompositeForm of(Proximable f) {
        int n = f.dimension();
        Block first = Block.of(f, new ScaledIdentity(n, 1));
        return new CompositeForm(first, new Zero(n), NO_OFFSET, Scaling.NONE, "f(x) + h(x) + g(Ax - c)");
    }

    /** Returns this form with the smooth term h. */
    public CompositeForm withSmooth(Cocoercive h) {
        return new CompositeForm(new Block(f(), h, coupling()), g, offset, scaling, description);
    }

    /** Returns this form with the term g(x). */
    public CompositeForm withSecond(Proximable g) {
        return withSecond(g, new ScaledIdentity(dimension(), 1), NO_OFFSET);
    }

    /** Returns this form with the term g(Ax − c). */
    public CompositeForm withSecond(Proximable g, LinearOperator coupling, double[] offset) {
        return new CompositeForm(new Block(f(), h(), coupling), g, offset, scaling, description);
    }

    /** Returns this form with advice on step sizes. */
    public CompositeForm withScaling(Scaling scaling) {
        return new CompositeForm(first, g, offset, scaling, description);
    }

    /** Returns this form with a description in the problem's own words. */
    public CompositeForm describedAs(String description) {
        return new CompositeForm(first, g, offset, scaling, description);
    }

    /** Returns the length of x. */
    public int dimension() {
        return f().dimension();
    }

    /** Returns the term whose resolvent gives x, so that x always lies in its domain. */
    public Proximable f() {
        return first.proximable();
    }

    /** Returns the smooth term. */
    public Cocoercive h() {
        return first.smooth();
    }

    /** Returns the term that is composed with A. */
    public Proximable g() {
        return g;
    }

    /** Returns A. */
    public LinearOperator coupling() {
        return first.coupling();
    }

    /** Returns c, which must not be changed. This may allocate. */
    public double[] offset() {
        return offset.length == 0 ? new double[g.dimension()] : offset;
    }

    /** Returns the advice on step sizes. */
    public Scaling scaling() {
        return scaling;
    }

    /** Tells whether g acts on x itself: A = I and c = 0. */
    public boolean isPlainSum() {
        return coupling() instanceof ScaledIdentity identity
                && identity.factor() == 1
                && Arrays.stream(offset).allMatch(c -> c == 0);
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public Optional<TwoBlockForm> asTwoBlocks() {
        Block second = Block.of(g, new ScaledIdentity(g.dimension(), -1));
        return Optional.of(new TwoBlockForm(first, second, offset(), scaling));
    }
}
