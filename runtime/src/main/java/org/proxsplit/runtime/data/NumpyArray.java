package org.proxsplit.runtime.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.NamedMatrix;
import org.proxsplit.api.study.DataFile;

/** Reads a .npy file of versions 1 to 3: real, integer or boolean, in one or two dimensions and either order. */
final class NumpyArray {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final int LONGEST_HEADER = 1 << 16;
    private static final int CHUNK = 1 << 16;
    private static final Pattern TYPE =
            Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=])(f[248]|[iu][1248]|b1)['\"]");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE =
            Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(\\s*(\\d{1,18})L?\\s*,\\s*(?:(\\d{1,18})L?\\s*,?\\s*)?\\)");

    private NumpyArray() {}

    /** Opens the bytes of an array. */
    @FunctionalInterface
    interface Source {
        InputStream open() throws IOException;
    }

    static NamedMatrix read(DataFile file) throws IOException {
        return new NamedMatrix(read(file::bytes, false, file), List.of());
    }

    /** Returns an array that holds one short text. */
    static String text(Source source, DataFile file) throws IOException {
        try (InputStream in = source.open()) {
            header(in, file);
            return new String(in.readNBytes(LONGEST_HEADER), StandardCharsets.ISO_8859_1).replace("\0", "");
        }
    }

    static DMatrixRMaj read(Source source, boolean mayBeEmpty, DataFile file) throws IOException {
        try (InputStream in = source.open()) {
            String header = header(in, file);
            Matcher type =
                    find(TYPE, header, "must hold real, integer or boolean numbers; save it with astype(float)", file);
            Matcher shape = find(SHAPE, header, "must have one or two dimensions; reshape it", file);
            boolean byColumns = find(ORDER, header, "has a damaged header; save it again", file)
                    .group(1)
                    .equals("True");
            long rows = Long.parseLong(shape.group(1));
            long columns = shape.group(2) == null ? 1 : Long.parseLong(shape.group(2));
            if ((rows == 0 && !mayBeEmpty) || columns == 0 || (double) rows * (double) columns > DoubleList.MOST) {
                throw file.fatal(
                        0,
                        "has the shape " + rows + " x " + columns + ", but must have from 1 to " + DoubleList.MOST
                                + " entries");
            }
            int width = type.group(2).charAt(1) - '0';
            requireLength(source, rows * columns * width, file);

            file.requireRoom(rows, columns, 1);
            DMatrixRMaj matrix = new DMatrixRMaj((int) rows, (int) columns);
            ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;

            double[] piece = new double[CHUNK / width];
            for (int from = 0; from < matrix.data.length; from += piece.length) {
                int count = Math.min(piece.length, matrix.data.length - from);
                ByteBuffer chunk = ByteBuffer.wrap(in.readNBytes(count * width)).order(order);
                if (chunk.remaining() < count * width) {
                    throw cutShort(file);
                }
                decode(chunk, type.group(2), piece, count);
                place(piece, from, count, byColumns, matrix);
            }
            return matrix;
        }
    }

    private static void decode(ByteBuffer chunk, String type, double[] piece, int count) {
        if (type.equals("f8")) {
            chunk.asDoubleBuffer().get(piece, 0, count);
            return;
        }
        for (int k = 0; k < count; k++) {
            piece[k] = next(chunk, type);
        }
    }

    /** Takes the entries from one place in the file on. */
    private static void place(double[] piece, int from, int count, boolean byColumns, DMatrixRMaj matrix) {
        if (!byColumns) {
            System.arraycopy(piece, 0, matrix.data, from, count);
            return;
        }
        for (int k = 0; k < count; k++) {
            matrix.unsafe_set((from + k) % matrix.numRows, (from + k) / matrix.numRows, piece[k]);
        }
    }

    private static String header(InputStream in, DataFile file) throws IOException {
        byte[] start = in.readNBytes(MAGIC.length + 2);
        if (start.length < MAGIC.length + 2
                || !Arrays.equals(start, 0, MAGIC.length, MAGIC, 0, MAGIC.length)
                || start[6] < 1
                || start[6] > 3) {
            throw file.fatal(0, "is not a NumPy array of version 1 to 3; write it with numpy.save");
        }
        int length = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(start[6] == 1 ? 2 : 4), 4))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
        if (length <= 0 || length > LONGEST_HEADER) {
            throw file.fatal(0, "has a damaged header; save it again");
        }
        return new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
    }

    private static Matcher find(Pattern pattern, String header, String complaint, DataFile file) {
        Matcher matcher = pattern.matcher(header);
        if (!matcher.find()) {
            throw file.fatal(0, complaint);
        }
        return matcher;
    }

    /** Makes sure that the data is there before memory is set aside for it. Skipping costs nothing unless it is gzipped. */
    private static void requireLength(Source source, long bytes, DataFile file) throws IOException {
        try (InputStream in = source.open()) {
            in.skipNBytes(bytes);
        } catch (java.io.EOFException tooShort) {
            throw cutShort(file);
        }
    }

    private static InvalidInputException cutShort(DataFile file) {
        return file.fatal(0, "holds fewer numbers than its shape says; it may be cut short");
    }

    private static double next(ByteBuffer bytes, String type) {
        return switch (type) {
            case "f4" -> bytes.getFloat();
            case "f2" -> half(bytes.getShort());
            case "i8" -> (double) bytes.getLong();
            case "i4" -> bytes.getInt();
            case "i2" -> bytes.getShort();
            case "i1" -> bytes.get();
            case "u8" -> unsigned(bytes.getLong());
            case "u4" -> (double) Integer.toUnsignedLong(bytes.getInt());
            case "u2" -> Short.toUnsignedInt(bytes.getShort());
            default -> Byte.toUnsignedInt(bytes.get());
        };
    }

    private static double unsigned(long bits) {
        return bits < 0 ? (double) bits + 0x1p64 : (double) bits;
    }

    /** IEEE 754 binary16: a sign, five bits of exponent and ten of fraction. */
    private static double half(short bits) {
        int exponent = (bits >> 10) & 31;
        double fraction = bits & 1023;
        double special = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        double size = exponent == 31
                ? special
                : Math.scalb(exponent == 0 ? fraction : 1024 + fraction, Math.max(exponent, 1) - 25);
        return bits < 0 ? -size : size;
    }
}
