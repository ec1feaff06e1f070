package org.proxsplit.runtime.data;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a table, from a text, a sheet or a format. */
interface RowSource {
    /** How much about a table is in doubt. */
    enum Kind {
        TEXT,
        /** Numbers have a decimal point. */
        SHEET,
        /** So they do here, and the first row is the header and all others are data. */
        TYPED
    }

    /** Returns the next row, or null at the end. */
    @Nullable
    Row next() throws IOException;

    Kind kind();

    /** Returns how many of the first columns are known to name the rows. */
    default int labels() {
        return 0;
    }

    /** Returns what separates the cells, or a tab where nothing needs to. */
    default char delimiter() {
        return '\t';
    }

    /** Returns the rows of a table that has a header and nothing else. Lines count as in a CSV file. */
    static RowSource of(List<String> header, int labels, Iterator<List<String>> rows) {
        return new RowSource() {
            private long line;

            @Override
            public @Nullable Row next() {
                if (line > 0 && !rows.hasNext()) {
                    return null;
                }
                List<String> cells = line == 0 ? header : rows.next();
                return new Row(++line, cells, cells.size(), false);
            }

            @Override
            public int labels() {
                return labels;
            }

            @Override
            public Kind kind() {
                return Kind.TYPED;
            }
        };
    }
}
