package org.proxsplit.runtime.data;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Opens files as people save them: gzipped or not, and in UTF-8, UTF-16 or Windows-1252. */
public final class TextFiles {
    private static final int BUFFER = 1 << 16;
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private TextFiles() {}

    /** Reads a text to its end. It is called again if the text turns out not to be UTF-8. */
    @FunctionalInterface
    public interface Parser<T> {
        /** Returns what the text holds. */
        T parse(BufferedReader text) throws IOException;
    }

    /** Parses a file in the encoding that its first bytes show, or else as UTF-8, or else as Windows-1252. */
    public static <T> T read(Path file, Consumer<String> warnings, Parser<T> parser) throws IOException {
        try (BufferedReader text = open(file, StandardCharsets.UTF_8)) {
            return parser.parse(text);
        } catch (CharacterCodingException notUtf8) {
            try (BufferedReader text = open(file, WINDOWS)) {
                T result = parser.parse(text);
                warnings.accept("is not UTF-8, and was read as Windows-1252; if names look wrong, save it as UTF-8");
                return result;
            }
        }
    }

    /** Returns why a file could not be read or written, in words. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "there is no such file";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission is denied";
        }
        if (failure instanceof java.nio.file.FileAlreadyExistsException exists) {
            return "the file " + exists.getFile() + " is in the way";
        }
        if (failure instanceof CharacterCodingException) {
            return "it is not text in a known encoding; save it as UTF-8";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return Objects.requireNonNullElse(reason, "it ends too early");
    }

    static InputStream bytes(Path file) throws IOException {
        SeekableByteChannel channel = Files.newByteChannel(file);
        InputStream in = new BufferedInputStream(Channels.newInputStream(channel), BUFFER);
        try {
            return startsWith(peek(in, 2), 0x1f, 0x8b)
                    ? new BufferedInputStream(
                            new DecompressionLimit().watch(new GZIPInputStream(in, BUFFER), () -> position(channel)),
                            BUFFER)
                    : in;
        } catch (IOException failure) {
            in.close();
            throw failure;
        }
    }

    /** A pipe has no position, and its expansion goes unchecked. */
    private static long position(SeekableByteChannel channel) {
        try {
            return channel.position();
        } catch (IOException pipe) {
            return Long.MAX_VALUE;
        }
    }

    /** Returns the first bytes of a file, unpacked. A pipe is not looked into, since it can be read only once. */
    static byte[] head(Path file, int length) throws IOException {
        if (!Files.isRegularFile(file)) {
            return new byte[0];
        }
        try (InputStream in = bytes(file)) {
            return in.readNBytes(length);
        }
    }

    /** Tells whether a file's own bytes are a text with a byte for each digit. */
    static boolean isPlain(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] head = in.readNBytes(4);
            return !startsWith(head, 0x1f, 0x8b)
                    && !startsWith(head, 'P', 'K', 3, 4)
                    && encoding(head, WINDOWS).newEncoder().averageBytesPerChar() < 2;
        }
    }

    private static BufferedReader open(Path file, Charset unmarked) throws IOException {
        InputStream in = bytes(file);
        try {
            ForeignFormats.requireText(peek(in, ForeignFormats.HEAD));
            return withoutMarks(
                    new InputStreamReader(in, encoding(peek(in, 4), unmarked).newDecoder()));
        } catch (IOException failure) {
            in.close();
            throw failure;
        }
    }

    /** Returns a text in which bytes that mean nothing are replaced. */
    static BufferedReader lenientText(InputStream in) throws IOException {
        return withoutMarks(new InputStreamReader(in, encoding(peek(in, 4), StandardCharsets.UTF_8)));
    }

    private static BufferedReader withoutMarks(Reader decoded) throws IOException {
        BufferedReader text = new BufferedReader(decoded, BUFFER);
        do {
            text.mark(1);
        } while (text.read() == '\uFEFF');
        text.reset();
        return text;
    }

    private static Charset encoding(byte[] head, Charset unmarked) {
        if (startsWith(head, 0xff, 0xfe, 0, 0) || startsWith(head, 0, 0, 0xfe, 0xff)) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(head, 0xff, 0xfe) || (head.length > 1 && head[0] != 0 && head[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        if (startsWith(head, 0xfe, 0xff) || (head.length > 1 && head[0] == 0 && head[1] != 0)) {
            return StandardCharsets.UTF_16BE;
        }
        return startsWith(head, 0xef, 0xbb, 0xbf) ? StandardCharsets.UTF_8 : unmarked;
    }

    private static byte[] peek(InputStream in, int length) throws IOException {
        in.mark(length);
        byte[] head = in.readNBytes(length);
        in.reset();
        return head;
    }

    static boolean startsWith(byte[] head, int... prefix) {
        return head.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> head[i] == (byte) prefix[i]);
    }

    /** Returns the whole text of a file. */
    public static String readAll(Path file, Consumer<String> warnings) throws IOException {
        return read(file, warnings, reader -> {
            StringWriter whole = new StringWriter();
            reader.transferTo(whole);
            return whole.toString();
        });
    }
}
