package org.proxsplit.api.input;

import java.util.List;
import java.util.function.IntFunction;

/**
 * A table with a header, whose columns hold either texts or numbers.
 *
 * @param key the dotted key under which it was given
 * @param names the header
 * @param texts each column of texts, and an empty list for the others
 * @param numbers each column of numbers, and an empty array for the others; NaN is a blank cell
 * @param places gives the file and line of a row, and of the header for −1
 */
public record Records(
        String key,
        List<String> names,
        int rows,
        List<List<String>> texts,
        List<double[]> numbers,
        IntFunction<String> places) {
    /** Returns a fault in one cell. */
    public Fault fault(int row, int column, String message) {
        return fault(row, "column " + (column + 1) + " (" + Wording.quote(names.get(column)) + "): " + message);
    }

    /** Returns a fault in one row, or in the header for −1. */
    public Fault fault(int row, String message) {
        return new Fault(key, message, places.apply(row));
    }
}
