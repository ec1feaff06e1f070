package org.proxsplit.api.power;

import java.util.function.IntToDoubleFunction;
import org.proxsplit.api.input.Parameter;

/** The values of one unit's columns, each within its declared range. */
public interface Attributes {
    /** Returns the unit's name. */
    String name();

    /** Tells whether a column was given. */
    boolean has(Parameter<?> column);

    /**
     * Returns a column that is given or has a default.
     *
     * @throws IllegalArgumentException if the user made it vary, which only {@link #series} allows
     */
    <T> T get(Parameter<T> column);

    /** Returns a number at each node. It is NaN where there is no value and no default. */
    IntToDoubleFunction series(Parameter<Double> column);
}
