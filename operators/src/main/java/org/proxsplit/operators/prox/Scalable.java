package org.proxsplit.operators.prox;

import org.proxsplit.api.operator.Proximable;

/** A function that takes a weight into its own data, which saves its resolvent a pass. */
public interface Scalable {
    /** Returns the function times a positive number. */
    Proximable times(double weight);
}
