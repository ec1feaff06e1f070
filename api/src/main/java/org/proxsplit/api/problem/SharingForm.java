package org.proxsplit.api.problem;

import java.util.List;
import java.util.stream.Stream;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.operator.Cocoercive;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.operator.Zero;

/**
 * Minimise Σ fᵢ(xᵢ) + h(x) + g(z) + e(x) subject to Σ Aᵢxᵢ + Bz = c. In an {@link Estimate}, x joins the blocks. With an e, z
 * is followed by e's copy v of x, and y by the multiplier of x = v. In a team, the rows are common: the hub has g and c, each party
 * its own blocks, and there is no h or e.
 *
 * @param blocks each fᵢ and Aᵢ. They run in parallel, so no two share an operator that keeps scratch space.
 * @param smooth h, or {@link Zero}
 * @param shared g and B, or {@link Block#absent}
 * @param joint e, or {@link Zero}
 * @param offset c, which must not be changed
 */
public record SharingForm(
        List<Block> blocks, Cocoercive smooth, Block shared, Proximable joint, double[] offset, Scaling scaling)
        implements Form {
    public SharingForm {
        blocks = List.copyOf(blocks);
        int length = lengthOf(blocks);
        if (smooth.dimension() != length || joint.dimension() != length) {
            throw new IllegalArgumentException("h and e must act on all " + length + " variables");
        }
        if (Stream.concat(blocks.stream(), Stream.of(shared))
                .anyMatch(block -> block.coupling().rows() != offset.length || block.hasSmoothTerm())) {
            throw new IllegalArgumentException(
                    "every block must have the " + offset.length + " rows of c, and leave its smooth term to h");
        }
    }

    /** Returns the form with only the fᵢ, subject to Σ Aᵢxᵢ = c. */
    public static SharingForm of(List<Block> blocks, double[] offset) {
        Zero none = new Zero(lengthOf(blocks));
        return new SharingForm(blocks, none, Block.absent(offset.length), none, offset, Scaling.NONE);
    }

    private static int lengthOf(List<Block> blocks) {
        return blocks.stream().mapToInt(Block::dimension).sum();
    }

    /** Returns this form with the smooth term h. */
    public SharingForm withSmooth(Cocoercive smooth) {
        return new SharingForm(blocks, smooth, shared, joint, offset, scaling);
    }

    /** Returns this form with g and B. */
    public SharingForm withShared(Block shared) {
        return new SharingForm(blocks, smooth, shared, joint, offset, scaling);
    }

    /** Returns this form with the term e. */
    public SharingForm withJoint(Proximable joint) {
        return new SharingForm(blocks, smooth, shared, joint, offset, scaling);
    }

    /** Returns this form with advice on step sizes. */
    public SharingForm withScaling(Scaling scaling) {
        return new SharingForm(blocks, smooth, shared, joint, offset, scaling);
    }

    @Override
    public String description() {
        return Wording.count(blocks.size(), "block") + " under a shared constraint";
    }
}
