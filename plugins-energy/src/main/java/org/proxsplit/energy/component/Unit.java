package org.proxsplit.energy.component;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.power.Attributes;

/** The columns of one unit, as a reader fills them in. */
public final class Unit implements Attributes {
    private final String name;
    private final Map<Parameter<?>, Object> values = new HashMap<>();
    private final Map<Parameter<?>, IntToDoubleFunction> series = new HashMap<>();

    public Unit(String name) {
        this.name = name;
    }

    /** Sets a column. A number that is NaN leaves it blank. */
    public <T> Unit with(Parameter<T> column, T value) {
        if (!(value instanceof Double number && number.isNaN())) {
            values.put(column, value);
        }
        return this;
    }

    public Unit copy() {
        Unit copy = new Unit(name);
        copy.values.putAll(values);
        copy.series.putAll(series);
        return copy;
    }

    /** Makes a column vary from node to node. */
    public Unit varying(Parameter<?> column, IntToDoubleFunction atNode) {
        series.put(column, atNode);
        return this;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean has(Parameter<?> column) {
        return values.containsKey(column) || series.containsKey(column);
    }

    @Override
    @SuppressWarnings("unchecked") // Each value was set with the column that is its key.
    public <T> T get(Parameter<T> column) {
        if (series.containsKey(column)) {
            throw new IllegalArgumentException("`" + column.name() + "` cannot vary; give one number");
        }
        return Optional.ofNullable((T) values.get(column))
                .or(column::defaultValue)
                .orElseThrow(() -> new IllegalArgumentException(
                        "`" + column.name() + "` is missing; add it: " + column.meaning()));
    }

    @Override
    public IntToDoubleFunction series(Parameter<Double> column) {
        IntToDoubleFunction varying = series.get(column);
        if (varying != null) {
            return varying;
        }
        double value = has(column) || column.defaultValue().isPresent() ? get(column) : Double.NaN;
        return node -> value;
    }
}
