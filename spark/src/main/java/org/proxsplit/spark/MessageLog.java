package org.proxsplit.spark;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;

/** All that the hub has said, round by round, from which a lost part is rebuilt. It is kept in a file, so that a long run takes no more memory. */
final class MessageLog implements AutoCloseable {
    /** About the most that one job carries while a part catches up. */
    private static final int CHUNK = 8 << 20;

    private final FileChannel file;

    MessageLog() {
        try {
            file = FileChannel.open(
                    Files.createTempFile("proxsplit-", ".log"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException failure) {
            throw refusal(failure);
        }
    }

    static byte[] encode(List<double[]> messages) {
        ByteBuffer bytes = ByteBuffer.allocate(messages.stream()
                .mapToInt(message -> Integer.BYTES + Double.BYTES * message.length)
                .reduce(0, Math::addExact));
        for (double[] message : messages) {
            bytes.putInt(message.length);
            Arrays.stream(message).forEach(bytes::putDouble);
        }
        return bytes.array();
    }

    static List<double[]> decode(byte[] round) {
        List<double[]> messages = new ArrayList<>();
        for (ByteBuffer bytes = ByteBuffer.wrap(round); bytes.hasRemaining(); ) {
            double[] message = new double[bytes.getInt()];
            Arrays.setAll(message, i -> bytes.getDouble());
            messages.add(message);
        }
        return messages;
    }

    void append(byte[] round) {
        try {
            ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + round.length)
                    .putInt(round.length)
                    .put(round)
                    .flip();
            while (bytes.hasRemaining()) {
                file.write(bytes);
            }
        } catch (IOException failure) {
            throw refusal(failure);
        }
    }

    /** Hands over all rounds, some at a time with the number of the first, for as long as the reader says to go on. */
    void replay(java.util.function.BiPredicate<Long, List<byte[]>> reader) {
        try {
            long first = 0;
            for (long at = 0; at < file.size(); ) {
                List<byte[]> rounds = new ArrayList<>();
                for (long end = Math.min(file.size(), at + CHUNK); at < end; ) {
                    byte[] round = read(
                            at + Integer.BYTES,
                            ByteBuffer.wrap(read(at, Integer.BYTES)).getInt());
                    rounds.add(round);
                    at += Integer.BYTES + round.length;
                }
                if (!reader.test(first, rounds)) {
                    return;
                }
                first += rounds.size();
            }
        } catch (IOException failure) {
            throw refusal(failure);
        }
    }

    private byte[] read(long at, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        while (bytes.hasRemaining()) {
            if (file.read(bytes, at + bytes.position()) < 0) {
                throw new EOFException();
            }
        }
        return bytes.array();
    }

    private static InvalidInputException refusal(IOException failure) {
        return new InvalidInputException(Fault.at(
                "",
                "cannot keep the log for recovery (" + failure
                        + "); make room in the temporary folder, or set java.io.tmpdir"));
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
