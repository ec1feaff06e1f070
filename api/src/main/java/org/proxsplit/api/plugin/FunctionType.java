package org.proxsplit.api.plugin;

import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.operator.Operator;
import org.proxsplit.api.operator.Shape;

/** A family of functions or monotone operators that can be called by name. In a model, its parameters follow its argument in order. */
public interface FunctionType extends Contribution {
    /**
     * Returns a new member of the family on values of this shape.
     *
     * @throws InvalidInputException if the arguments do not fit each other or the shape
     */
    Operator create(Shape shape, Arguments arguments);

    /** Tells whether the name stands for a concave function. Then {@link #create} gives its negative, which is convex. */
    default boolean isConcave() {
        return false;
    }
}
