package org.proxsplit.runtime.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.input.HeapSpace;
import org.proxsplit.api.input.NamedMatrix;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.study.DataFile;

/** Reads the real forms of Matrix Market. Coordinates give a sparse matrix, in which repeated entries add up. */
final class MatrixMarket {
    private static final Pattern BANNER = Pattern.compile(
            "(?i)%%?MatrixMarket\\s+matrix\\s+(coordinate|array)\\s+(real|double|integer|unsigned-integer|pattern)\\s+(general|symmetric|skew-symmetric)");

    /** Storage for a sparse matrix grows with its sides, so a header alone must not be able to ask for much more. */
    private static final int LONGEST_SIDE = 100_000_000;

    /** Once this many entries are really there, the header is believed, and its matrix must fit. */
    private static final int BELIEVED_AFTER = 10_000;

    private final BufferedReader text;
    private final DataFile file;
    private long line;
    private int rows;
    private int columns;

    /** What an entry is multiplied by across the diagonal: 1, −1, or 0 for a general matrix. */
    private int mirror;

    private MatrixMarket(BufferedReader text, DataFile file) {
        this.text = text;
        this.file = file;
    }

    static NamedMatrix read(DataFile file) throws IOException {
        try (BufferedReader text = file.text()) {
            return new NamedMatrix(new MatrixMarket(text, file).read(), List.of());
        }
    }

    private DMatrix read() throws IOException {
        String first;
        do {
            first = text.readLine();
            line++;
        } while (first != null && first.isBlank());
        Matcher banner =
                BANNER.matcher(first == null ? "" : NumberNotations.trim(first).replaceAll("\\h", " "));
        if (!banner.matches()) {
            throw file.fatal(
                    line,
                    "must begin with '%%MatrixMarket matrix', then coordinate or array, then real, integer or"
                            + " pattern, then general, symmetric or skew-symmetric");
        }
        boolean isSparse = banner.group(1).equalsIgnoreCase("coordinate");
        mirror = switch (banner.group(3).toLowerCase(Locale.ROOT)) {
            case "general" -> 0;
            case "symmetric" -> 1;
            default -> -1;
        };

        List<String> size = nextFields();
        if (size.size() != (isSparse ? 3 : 2)) {
            throw file.fatal(
                    line, "expected the size line: rows, columns" + (isSparse ? " and the number of entries" : ""));
        }
        rows = (int) whole(size, 0, 1, LONGEST_SIDE, "the number of rows");
        columns = (int) whole(size, 1, 1, LONGEST_SIDE, "the number of columns");
        long entries = isSparse ? whole(size, 2, 0, DoubleList.MOST / 6, "the number of entries") : 0;
        file.requireNone();
        if (mirror != 0 && rows != columns) {
            throw file.fatal(line, "a symmetric matrix must be square; correct the size, or call it general");
        }
        return isSparse ? coordinates(entries, banner.group(2).equalsIgnoreCase("pattern")) : array();
    }

    private DMatrix coordinates(long entries, boolean isPattern) throws IOException {
        Triplets triplets = new Triplets();
        int[] sides = new int[2];
        readEntries(entries, isPattern ? 2 : 3, fields -> {
            int i = (int) whole(fields, 0, 1, rows, "the row") - 1;
            int j = (int) whole(fields, 1, 1, columns, "the column") - 1;
            double value = isPattern ? 1 : number(fields, 2);
            triplets.add(i, j, value);
            if (mirror != 0 && i != j) {
                triplets.add(j, i, mirror * value);
                if (sides[i > j ? 0 : 1]++ == 0 && sides[i > j ? 1 : 0] > 0) {
                    file.fault(line, "a symmetric file gives one triangle, but this has both; call it general");
                }
            }
        });
        requireRoom(48.0 * triplets.size() + 8.0 * rows + 8.0 * columns);
        return triplets.compress(rows, columns);
    }

    /** An array runs down the columns, and a symmetric one holds only the lower triangle. */
    private DMatrix array() throws IOException {
        file.requireRoom(rows, columns, 0);
        DoubleList values = new DoubleList();
        readEntries(
                mirror == 0 ? (long) rows * columns : (long) rows * (rows + mirror) / 2,
                1,
                fields -> values.add(number(fields, 0)));
        DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
        int next = 0;
        for (int j = 0; j < columns; j++) {
            for (int i = firstStoredRow(j); i < rows; i++) {
                if (mirror != 0) {
                    matrix.unsafe_set(j, i, mirror * values.get(next));
                }
                matrix.unsafe_set(i, j, values.get(next++));
            }
        }
        return matrix;
    }

    private void readEntries(long expected, int fieldCount, Consumer<List<String>> entry) throws IOException {
        long sizeLine = line;
        long found = 0;
        for (List<String> fields = nextFields(); !fields.isEmpty(); fields = nextFields()) {
            if (++found == BELIEVED_AFTER) {
                requireRoom((fieldCount == 1 ? 16.0 : 48.0) * (double) expected * (mirror == 0 ? 1 : 2));
            }
            if (fields.size() == fieldCount) {
                entry.accept(fields);
            } else {
                file.fault(line, "has " + Wording.count(fields.size(), "field") + ", but an entry needs " + fieldCount);
            }
        }
        if (found != expected) {
            file.fault(
                    sizeLine,
                    "the size line promises %d entries, but the file has %d; it may be cut short"
                            .formatted(expected, found));
        }
        file.requireNone();
    }

    private void requireRoom(double bytes) {
        HeapSpace.objection(bytes).ifPresent(objection -> {
            throw file.fatal(0, "a matrix of this size " + objection);
        });
    }

    /** Returns the fields of the next line that is neither blank nor a comment, or none at the end. */
    private List<String> nextFields() throws IOException {
        List<String> fields = new ArrayList<>(3);
        for (String content = text.readLine(); content != null; content = text.readLine()) {
            line++;
            for (java.util.StringTokenizer words = new java.util.StringTokenizer(content, " \t\u00a0\u001a");
                    words.hasMoreTokens(); ) {
                fields.add(words.nextToken());
            }
            if (!fields.isEmpty() && !fields.get(0).startsWith("%")) {
                return fields;
            }
            fields.clear();
        }
        return fields;
    }

    private long whole(List<String> fields, int at, long least, long most, String what) {
        double value = fields.get(at).contains(",") ? Double.NaN : NumberNotations.POINT.parse(fields.get(at));
        if (value >= (double) least && value <= (double) most && value % 1 == 0) {
            return (long) value;
        }
        file.fault(
                line,
                "column %d: %s must be a whole number from %d to %d, but is %s"
                        .formatted(at + 1, what, least, most, Wording.quote(fields.get(at))));
        return least;
    }

    private double number(List<String> fields, int at) {
        double value = fields.get(at).contains(",") ? Double.NaN : NumberNotations.POINT.parse(fields.get(at));
        if (Double.isNaN(value)) {
            file.fault(line, "column " + (at + 1) + ": " + NumberNotations.complaint(fields.get(at)));
        }
        return value;
    }

    /** A symmetric matrix stores its lower triangle, and a skew one leaves out the diagonal too. */
    private int firstStoredRow(int column) {
        if (mirror == 0) {
            return 0;
        }
        return mirror > 0 ? column : column + 1;
    }
}
