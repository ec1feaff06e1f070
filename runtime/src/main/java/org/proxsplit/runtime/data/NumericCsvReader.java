package org.proxsplit.runtime.data;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.input.NamedMatrix;

/**
 * Reads a large table of plain numbers straight from its bytes, in parallel and into an array of the exact size. It gives up at anything else,
 * and the general reader then takes over, with its messages.
 */
final class NumericCsvReader {
    static final long SMALLEST_FILE = 1 << 20;
    private static final int CHUNK = 1 << 22;
    private static final int LONGEST_LINE = 1 << 26;

    private final FileChannel channel;
    private final byte delimiter;
    private final byte decimal;
    private final int columns;
    private final CsvLayout layout;
    private final int labelColumn;
    private long[] labels = {};

    /** For each cell of a row, its column in the matrix or −1. */
    private final int[] targets;

    private NumericCsvReader(FileChannel channel, CsvLayout layout, char delimiter, char decimal) {
        this.channel = channel;
        this.layout = layout;
        labelColumn = layout.labelColumn();
        this.delimiter = (byte) delimiter;
        this.decimal = (byte) decimal;
        columns = layout.kept().length;
        targets = new int[layout.width()];
        Arrays.fill(targets, -1);
        IntStream.range(0, columns).forEach(column -> targets[layout.kept()[column]] = column);
    }

    /** Reads from a line on, which is counted from 1. */
    static Optional<LabelledMatrix> read(
            Path file, long firstLine, CsvLayout layout, char delimiter, char decimal, DataFaults dataFaults)
            throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            return new NumericCsvReader(channel, layout, delimiter, decimal).read(firstLine, dataFaults);
        } catch (UncheckedIOException failure) {
            throw Objects.requireNonNull(failure.getCause());
        }
    }

    private Optional<LabelledMatrix> read(long firstLine, DataFaults dataFaults) throws IOException {
        long size = withoutBlankEnd();
        long start = firstLine == 1 && bytes(0, 1)[0] == (byte) 0xef ? 3 : 0;
        for (long line = 1; line < firstLine; line++) {
            start = nextLine(start, size);
        }
        List<Long> starts = new ArrayList<>(List.of(start));
        while (start < size) {
            long end = nextLine(Math.min(size, start + CHUNK), size);
            if (end - start > LONGEST_LINE) {
                return Optional.empty();
            }
            starts.add(end);
            start = end;
        }
        IntFunction<byte[]> chunk = k -> bytes(starts.get(k), (int) (starts.get(k + 1) - starts.get(k)));
        long[] ends = IntStream.range(0, starts.size() - 1)
                .parallel()
                .mapToLong(k -> lines(chunk.apply(k)))
                .toArray();
        Arrays.parallelPrefix(ends, Long::sum);
        long rows = ends.length == 0 ? 0 : ends[ends.length - 1];
        if (rows == 0 || rows * columns > size) {
            return Optional.empty();
        }
        dataFaults.requireRoom(rows, columns, 1);
        labels = new long[labelColumn >= 0 ? (int) rows : 0];
        DMatrixRMaj matrix = new DMatrixRMaj((int) rows, columns);
        return IntStream.range(0, ends.length)
                        .parallel()
                        .allMatch(
                                k -> parse(chunk.apply(k), matrix.data, k == 0 ? 0 : (int) ends[k - 1], (int) ends[k]))
                ? Optional.of(new LabelledMatrix(new NamedMatrix(matrix, layout.keptNames()), labels))
                : Optional.empty();
    }

    private long withoutBlankEnd() throws IOException {
        int length = (int) Math.min(channel.size(), 1024);
        byte[] tail = bytes(channel.size() - length, length);
        int kept = length;
        while (kept > 0 && (tail[kept - 1] == '\n' || tail[kept - 1] == '\r')) {
            kept--;
        }
        return channel.size() - length + kept;
    }

    private long nextLine(long from, long size) {
        for (long at = from; at < size; at += 1 << 14) {
            byte[] block = bytes(at, (int) Math.min(1 << 14, size - at));
            for (int k = 0; k < block.length; k++) {
                if (block[k] == '\n') {
                    return at + k + 1;
                }
            }
        }
        return size;
    }

    private byte[] bytes(long start, int length) {
        ByteBuffer buffer = ByteBuffer.allocate(length);
        try {
            while (buffer.hasRemaining()) {
                if (channel.read(buffer, start + buffer.position()) < 0) {
                    throw new EOFException();
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return buffer.array();
    }

    /** Counts line feeds eight bytes at a time: the sum sets a byte's top bit unless that byte is zero. */
    private static long lines(byte[] text) {
        LongBuffer words = ByteBuffer.wrap(text).asLongBuffer();
        long count = text[text.length - 1] == '\n' ? 0 : 1;
        for (int k = 0; k < words.limit(); k++) {
            long word = words.get(k) ^ 0x0a0a0a0a0a0a0a0aL;
            count +=
                    Long.bitCount(~(((word & 0x7f7f7f7f7f7f7f7fL) + 0x7f7f7f7f7f7f7f7fL) | word) & 0x8080808080808080L);
        }
        for (int k = Long.BYTES * words.limit(); k < text.length; k++) {
            count += text[k] == '\n' ? 1 : 0;
        }
        return count;
    }

    private boolean parse(byte[] text, double[] out, int firstRow, int endRow) {
        int at = 0;
        try {
            for (int row = firstRow; row < endRow && at >= 0; row++) {

                at = parseRow(text, at, out, row);
            }
        } catch (NumberFormatException notPlain) {
            return false;
        }
        return at >= text.length;
    }

    /** Returns where the next row begins, or −1. */
    private int parseRow(byte[] text, int start, double[] out, int row) {
        int first = row * columns;
        int at = start;
        for (int cell = 0; cell < targets.length; cell++) {
            at = targets[cell] < 0 ? skip(text, at, cell, row) : number(text, at, out, first + targets[cell]);
            if (at < 0 || (cell + 1 < targets.length && (at == text.length || text[at++] != delimiter))) {
                return -1;
            }
        }
        while (at < text.length && (text[at] == delimiter || text[at] == '\r')) {
            at++;
        }
        return at == text.length || text[at] == '\n' ? at + 1 : -1;
    }

    private int number(byte[] text, int start, double[] out, int index) {
        int from = start;
        while (from < text.length && text[from] == ' ') {
            from++;
        }
        int at = from;
        for (; at < text.length; at++) {
            byte c = text[at];
            if (c < '0' || c > '9') {
                if (c == decimal) {
                    text[at] = '.';
                } else if (c != '-' && c != 'e' && c != 'E' && c != '+') {
                    break;
                }
            }
        }
        out[index] = JavaDoubleParser.parseDouble(text, from, at - from);
        return Double.isFinite(out[index]) ? at : -1;
    }

    /** Passes over a cell that is left out, such as a row's name, unless it may mark a comment or a total. */
    private int skip(byte[] text, int start, int cell, int row) {
        boolean hasLetter = false;
        boolean isQuoted = false;
        int at = start;
        for (; at < text.length && text[at] != '\n' && text[at] != '\r' && (isQuoted || text[at] != delimiter); at++) {
            if (text[at] == '#') {
                return -1;
            }
            hasLetter |= text[at] >= 'A' || text[at] < 0;
            isQuoted ^= text[at] == '"' && text[start] == '"';
        }
        if (cell == labelColumn) {
            labels[row] = LabelledMatrix.hash(text, start, at);
        }
        return isQuoted
                        || (hasLetter
                                && cell == 0
                                && TotalRows.isLabel(new String(text, start, at - start, StandardCharsets.UTF_8)
                                        .replace("\"", "")
                                        .strip()))
                ? -1
                : at;
    }
}
