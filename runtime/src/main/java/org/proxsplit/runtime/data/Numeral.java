package org.proxsplit.runtime.data;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A number of a problem file that may be meant as a name, such as 01 or 1.10. Its text is as the user wrote it. */
public final class Numeral extends Number {
    private static final long serialVersionUID = 1;

    private final Number value;
    private final String spelling;

    Numeral(Number value, String spelling) {
        this.value = value;
        this.spelling = spelling;
    }

    /** Returns a value with a plain number in place of each numeral in it. */
    public static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(Numeral::plain).toList();
        }
        if (value instanceof Map<?, ?> group) {
            Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
            group.forEach((key, item) -> copy.put(key, plain(item)));
            return copy;
        }
        return value instanceof Numeral numeral ? numeral.value : value;
    }

    @Override
    public int intValue() {
        return value.intValue();
    }

    @Override
    public long longValue() {
        return value.longValue();
    }

    @Override
    public float floatValue() {
        return value.floatValue();
    }

    @Override
    public double doubleValue() {
        return value.doubleValue();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Numeral numeral && spelling.equals(numeral.spelling);
    }

    @Override
    public int hashCode() {
        return spelling.hashCode();
    }

    @Override
    public String toString() {
        return spelling;
    }
}
