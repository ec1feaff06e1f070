package org.proxsplit.api.input;

import java.util.List;
import java.util.function.IntPredicate;

/** A folder that another program wrote. Its tables are plain CSV with a header: commas, decimal points, and no cell is trimmed or taken for a comment. */
public interface DataFolder {
    /** Returns the names of its files, in order. */
    List<String> files();

    /**
     * Reads one of them. A blank number is NaN, and a number may be infinite.
     *
     * @param isNumeric tells from a column's position whether it holds numbers
     * @throws InvalidInputException if it has faults
     */
    Records table(String file, IntPredicate isNumeric);

    /** Returns where it is, for messages. */
    String place();
}
