package org.proxsplit.api.study;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.NamedMatrix;

/** A file for a {@link DataFormat} to read. The application unpacks it, and applies options such as {@code ignore} to what is read. */
public interface DataFile {
    /** Opens its bytes. The caller closes them. */
    InputStream bytes() throws IOException;

    /** Opens it as a text. The caller closes that. */
    BufferedReader text() throws IOException;

    /** Returns a file with those bytes, for a format that must jump about in them. It may be a copy that lasts only for this reading. */
    Path path() throws IOException;

    /** Returns a stream that unpacks a part of the file, under the application's limit on expansion. */
    InputStream limited(InputStream unpacked) throws IOException;

    /** Tells whether its columns are to be picked by name. */
    boolean isTable();

    /**
     * Returns the part that the user has named in the file's options, or the only one.
     *
     * @throws InvalidInputException if that leaves a choice, with advice on the option
     */
    String choose(List<String> parts);

    /** Notes a fault at a line, or at line 0 for the file as a whole. The reading then fails, at the latest in {@code give}. */
    void fault(long line, String message);

    /** Returns the refusal for a fault after which reading cannot go on. */
    InvalidInputException fatal(long line, String message);

    /** Refuses the file if a fault has been noted. */
    void requireNone();

    /** Notes a doubt. */
    void warn(long line, String message);

    /** Refuses a dense matrix that does not fit in memory so many times. */
    void requireRoom(long rows, long columns, int copies);

    /** Takes the content as a matrix. Entries that are not finite are refused here. */
    void give(NamedMatrix matrix) throws IOException;

    /** Takes the content as rows of cells, and reads them before it returns. A number has a decimal point, a date is in ISO form, and a missing value is empty. */
    default void give(List<String> header, Iterator<List<String>> rows) throws IOException {
        give(header, 0, rows);
    }

    /** Does the same for a table whose first columns only name the rows. The first of them needs no name, if the file does not store it. */
    void give(List<String> header, int labels, Iterator<List<String>> rows) throws IOException;
}
