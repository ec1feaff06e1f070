package org.proxsplit.api.study;

import java.io.IOException;
import java.util.List;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.plugin.Contribution;

/** A kind of file that holds a matrix or a table, and stands wherever a problem file names data. Its description has no parameters. */
public interface DataFormat extends Contribution {
    /** Returns how the names of its files end, such as {@code .npy}. Case does not count, and {@code .gz} may follow. */
    List<String> endings();

    /** Tells whether a file whose ending no format claims is of this one, given up to 4,096 of its first bytes. */
    default boolean recognises(byte[] head) {
        return false;
    }

    /**
     * Reads a file, and hands what it holds to one of the methods {@code give}.
     *
     * @throws InvalidInputException if it is damaged or unsupported, from {@link DataFile#fatal}
     */
    void read(DataFile file) throws IOException;
}
