package org.proxsplit.api.operator;

/**
 * (T + W)⁻¹, prepared for one metric W. For T = ∂f it maps b to argmin f(x) + ½xᵀWx − bᵀx, so prox_τf(v) is its value
 * at b = v/τ for W = I/τ. The vector b − Wx lies in T(x).
 */
@FunctionalInterface
public interface Resolvent {
    /**
     * Writes the x with b ∈ T(x) + Wx, without allocating.
     *
     * @param b the right-hand side; unchanged unless it is {@code out}
     * @param out receives x; it may hold anything on entry, and may be the same array as {@code b}
     */
    void resolve(double[] b, double[] out);

    /**
     * Writes the element of T(x) for the last call, if it is known better than by b − Wx. That subtraction loses digits
     * where a step is short, and is wrong where an inner solver stopped early. Tells whether it did.
     */
    default boolean writeSubgradient(double[] out) {
        return false;
    }

    /** Saves or loads what one call leaves for the next, such as a warm start. Without that, a resumed run may differ in its last bits. */
    default void keep(Memory memory) {}

    /** Returns a resolvent that does its work through this one, and so has its warm start. */
    default Resolvent within(Resolvent outer) {
        Resolvent inner = this;
        return new Resolvent() {
            @Override
            public void resolve(double[] b, double[] out) {
                outer.resolve(b, out);
            }

            @Override
            public void keep(Memory memory) {
                inner.keep(memory);
            }
        };
    }
}
