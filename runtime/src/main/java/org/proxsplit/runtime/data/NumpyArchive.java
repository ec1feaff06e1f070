package org.proxsplit.runtime.data;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.api.input.HeapSpace;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.NamedMatrix;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.study.DataFile;

/** Reads an .npz file: one of its arrays, or the sparse matrix that SciPy's save_npz wrote. */
record NumpyArchive(ZipFile zip, DataFile file) {
    private static final String ENDING = ".npy";
    private static final int LONGEST_SIDE = 100_000_000;

    static NamedMatrix read(DataFile file) throws IOException {
        try (ZipFile zip = new ZipFile(file.path().toFile())) {
            NumpyArchive archive = new NumpyArchive(zip, file);
            List<String> names = zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(ENDING))
                    .map(name -> name.substring(0, name.length() - ENDING.length()))
                    .toList();
            return new NamedMatrix(
                    names.containsAll(List.of("format", "shape", "data"))
                            ? archive.sparse()
                            : NumpyArray.read(archive.source(file.choose(names)), false, file),
                    List.of());
        } catch (ZipException damaged) {
            throw file.fatal(0, "is not a whole .npz file; write it with numpy.savez or scipy.sparse.save_npz");
        }
    }

    private NumpyArray.Source source(String name) {
        ZipEntry entry = zip.getEntry(name + ENDING);
        if (entry == null) {
            throw damaged();
        }
        return () -> new BufferedInputStream(file.limited(zip.getInputStream(entry)));
    }

    private double[] array(String name) throws IOException {
        return NumpyArray.read(source(name), true, file).data;
    }

    private InvalidInputException damaged() {
        return file.fatal(
                0, "holds a sparse matrix whose parts do not fit together; write it again with scipy.sparse.save_npz");
    }

    private int index(double value, double end) {
        if (!(value >= 0 && value < end && value % 1 == 0)) {
            throw damaged();
        }
        return (int) value;
    }

    private DMatrixSparseCSC sparse() throws IOException {
        String layout = NumpyArray.text(source("format"), file);
        if (!layout.matches("csr|csc|coo")) {
            throw file.fatal(
                    0, "holds a sparse matrix in the layout " + Wording.quote(layout) + "; save its tocsr() instead");
        }
        double[] shape = array("shape");
        if (shape.length != 2) {
            throw file.fatal(0, "must have two dimensions; reshape it");
        }
        int rows = index(shape[0], LONGEST_SIDE + 1);
        int columns = index(shape[1], LONGEST_SIDE + 1);
        double[] values = array("data");
        HeapSpace.objection(16.0 * ((double) rows + columns) + 64.0 * values.length)
                .ifPresent(objection -> {
                    throw file.fatal(0, "a matrix of this size " + objection);
                });
        double[] ofRows =
                layout.equals("csr") ? expanded(rows, values.length) : array(layout.equals("csc") ? "indices" : "row");
        double[] ofColumns = layout.equals("csc")
                ? expanded(columns, values.length)
                : array(layout.equals("csr") ? "indices" : "col");
        if (ofRows.length != values.length || ofColumns.length != values.length) {
            throw damaged();
        }
        Triplets entries = new Triplets();
        for (int k = 0; k < values.length; k++) {
            entries.add(index(ofRows[k], rows), index(ofColumns[k], columns), values[k]);
        }
        return entries.compress(rows, columns);
    }

    /** Returns the row or column of each entry, from where those begin. */
    private double[] expanded(int count, int entries) throws IOException {
        double[] starts = array("indptr");
        if (starts.length != count + 1 || starts[0] != 0 || starts[count] != entries) {
            throw damaged();
        }
        double[] owners = new double[entries];
        for (int k = 0; k < count; k++) {
            Arrays.fill(owners, index(starts[k], starts[k + 1] + 1), index(starts[k + 1], entries + 1.0), k);
        }
        return owners;
    }
}
