package org.proxsplit.api.study;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table of results. Its rows are made on demand, so a large one need not be held in memory.
 *
 * @param name the file name, without {@code .csv}. With a folder before it, as in {@code network/buses}, it is for another program, and its texts are not guarded against spreadsheets.
 * @param columns the header
 * @param rows gives the rows afresh; a cell is a number or a text
 */
public record ResultTable(String name, List<String> columns, Supplier<Stream<List<?>>> rows) {
    /** Returns a table whose i-th row is {@code row.apply(i)}. */
    public static ResultTable of(String name, List<String> columns, int rowCount, IntFunction<List<?>> row) {
        return new ResultTable(name, columns, () -> IntStream.range(0, rowCount).mapToObj(row));
    }
}
