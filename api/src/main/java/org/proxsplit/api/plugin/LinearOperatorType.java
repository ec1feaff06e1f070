package org.proxsplit.api.plugin;

import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.Shape;

/** A family of linear operators that can be called by name. In a model, its parameters follow its argument in order. */
public interface LinearOperatorType extends Contribution {
    /** An operator, and the shape of what it gives. */
    record Shaped(LinearOperator operator, Shape result) {
        public Shaped {
            if (operator.rows() != result.size()) {
                throw new IllegalArgumentException(
                        "an operator with " + operator.rows() + " rows cannot give " + result);
            }
        }
    }

    /**
     * Returns a new member of the family that acts on values of this shape.
     *
     * @throws InvalidInputException if the arguments do not fit each other or the shape
     */
    Shaped create(Shape shape, Arguments arguments);
}
