package org.proxsplit.composite.model;

import org.jspecify.annotations.Nullable;
import org.proxsplit.api.operator.Shape;

/** A variable of a model. It is known by its name and shape, so it also stands for its namesake in another. */
public record Variable(String name, Shape shape) {
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Variable variable && name.equals(variable.name) && shape.equals(variable.shape);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
