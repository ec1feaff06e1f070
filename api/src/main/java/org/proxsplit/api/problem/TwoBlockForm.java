package org.proxsplit.api.problem;

import java.util.Arrays;
import java.util.Optional;
import org.proxsplit.api.operator.ScaledIdentity;

/**
 * Minimise f(x) + h₁(x) + g(z) + h₂(z) subject to Ax + Bz = c, with the Lagrangian term ⟨y, Ax + Bz − c⟩. For general
 * operators it is the inclusion that the optimality conditions become.
 *
 * @param first f, h₁ and A
 * @param second g, h₂ and B
 * @param offset c, which must not be changed
 * @param scaling advice on the step in x
 * @param description one line that says what the blocks are
 */
public record TwoBlockForm(Block first, Block second, double[] offset, Scaling scaling, String description)
        implements Form {
    public TwoBlockForm {
        if (first.coupling().rows() != offset.length || second.coupling().rows() != offset.length) {
            throw new IllegalArgumentException("A has %d rows and B has %d, but c has %d"
                    .formatted(first.coupling().rows(), second.coupling().rows(), offset.length));
        }
    }

    /** Takes the blocks, with their general description. */
    public TwoBlockForm(Block first, Block second, double[] offset, Scaling scaling) {
        this(first, second, offset, scaling, "f(x) + h1(x) + g(z) + h2(z) subject to Ax + Bz = c");
    }

    @Override
    public Optional<TwoBlockForm> asTwoBlocks() {
        return Optional.of(this);
    }

    /** Returns the z that meets the constraint if B is a multiple of the identity, and otherwise zero. */
    public double[] secondFor(double[] x) {
        double[] z = new double[second.dimension()];
        if (second.coupling() instanceof ScaledIdentity b && b.factor() != 0) {
            first.coupling().apply(x, z);
            Arrays.setAll(z, i -> (offset[i] - z[i]) / b.factor());
        }
        return z;
    }
}
