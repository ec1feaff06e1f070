package org.proxsplit.runtime.data;

/** How many rows and columns of some data were not used. */
public record LeftOut(long rows, long columns) {
    public static final LeftOut NOTHING = new LeftOut(0, 0);

    LeftOut plus(LeftOut other) {
        return new LeftOut(rows + other.rows, columns + other.columns);
    }
}
