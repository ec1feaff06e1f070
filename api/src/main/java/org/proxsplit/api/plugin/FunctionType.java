package org.proxsplit.api.plugin;

import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.operator.Operator;

/** A family of functions or monotone operators that can be called by name. */
public interface FunctionType extends Contribution {
    /**
     * Returns a new member of the family on vectors of this length.
     *
     * @throws InvalidInputException if the arguments do not fit each other or the length
     */
    Operator create(int dimension, Arguments arguments);
}
