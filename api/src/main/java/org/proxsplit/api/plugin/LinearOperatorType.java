package org.proxsplit.api.plugin;

import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.operator.LinearOperator;

/** A family of linear operators that can be called by name. */
public interface LinearOperatorType extends Contribution {
    /**
     * Returns a new member of the family that acts on vectors of this length.
     *
     * @throws InvalidInputException if the arguments do not fit each other or the length
     */
    LinearOperator create(int columns, Arguments arguments);
}
