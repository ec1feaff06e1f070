package org.proxsplit.operators.prox;

import java.util.Optional;
import org.proxsplit.api.operator.Proximable;

/** A function that may take an offset into its own data, which saves its resolvent two passes. */
public interface Shiftable {
    /** Returns x ↦ f(x + offset), if that is a function of the same kind. */
    Optional<Proximable> shifted(double[] offset);
}
