package org.proxsplit.runtime.data;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.NamedMatrix;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.study.DataFile;
import org.proxsplit.api.study.DataFormat;

/** One file as a format sees it. Closing it removes the copies that were made. */
final class FormatInput<T> implements DataFile, Closeable {
    private final Path file;
    private final Arguments options;
    private final boolean isTable;
    private final DataFaults dataFaults;
    private final FileFormats.Reading<T> reading;
    private final DecompressionLimit expansion = new DecompressionLimit();
    private final List<Path> copies = new ArrayList<>();
    private @Nullable T content;

    FormatInput(Path file, Arguments options, boolean isTable, DataFaults dataFaults, FileFormats.Reading<T> reading) {
        this.file = file;
        this.options = options;
        this.isTable = isTable;
        this.dataFaults = dataFaults;
        this.reading = reading;
    }

    T readBy(DataFormat format) throws IOException {
        try {
            format.read(this);
        } catch (UncheckedIOException failure) {
            throw Objects.requireNonNull(failure.getCause());
        }
        requireNone();
        if (content == null) {
            throw new IllegalStateException("the format " + format.description().name() + " gave nothing for " + file);
        }
        return content;
    }

    /** Returns a temporary file with some bytes and the ending of a name. */
    Path copyOf(InputStream in, String name) throws IOException {
        Matcher ending = Pattern.compile("(\\.\\w{1,12}){1,2}$").matcher(name);
        Path copy = Files.createTempFile("proxsplit", ending.find() ? ending.group() : "");
        copies.add(copy);
        try (OutputStream out = Files.newOutputStream(copy)) {
            in.transferTo(out);
        }
        return copy;
    }

    @Override
    public InputStream bytes() throws IOException {
        return TextFiles.bytes(file);
    }

    @Override
    public BufferedReader text() throws IOException {
        return TextFiles.lenientText(bytes());
    }

    @Override
    public Path path() throws IOException {
        if (Files.isRegularFile(file)) {
            try (InputStream in = Files.newInputStream(file)) {
                if (!TextFiles.startsWith(in.readNBytes(2), 0x1f, 0x8b)) {
                    return file;
                }
            }
        }
        try (InputStream in = bytes()) {
            return copyOf(in, "");
        }
    }

    @Override
    public InputStream limited(InputStream unpacked) throws IOException {
        return expansion.watch(unpacked, Files.size(file));
    }

    @Override
    public boolean isTable() {
        return isTable;
    }

    @Override
    public String choose(List<String> parts) {
        Optional<String> wanted =
                options.given(CsvOptions.PART).flatMap(names -> names.stream().findFirst());
        if (wanted.isPresent()) {
            return parts.stream()
                    .filter(wanted.get()::equals)
                    .findFirst()
                    .orElseThrow(() -> fatal(
                            0,
                            "has no part " + Wording.quote(wanted.get()) + "; "
                                    + Wording.suggestion(wanted.get(), parts)));
        }
        if (parts.size() != 1) {
            throw fatal(
                    0,
                    parts.isEmpty()
                            ? "holds no data"
                            : "holds %s: %s; to choose, %s"
                                    .formatted(
                                            Wording.count(parts.size(), "part"),
                                            parts.stream()
                                                    .limit(20)
                                                    .map(Wording::quote)
                                                    .collect(Collectors.joining(", ")),
                                            parts.stream()
                                                    .limit(3)
                                                    .map(part -> dataFaults.withOption("part: " + Wording.yaml(part)))
                                                    .collect(Collectors.joining(" or "))));
        }
        return parts.get(0);
    }

    @Override
    public void fault(long line, String message) {
        dataFaults.fault(line, message);
    }

    @Override
    public InvalidInputException fatal(long line, String message) {
        return dataFaults.fatal(line, message);
    }

    @Override
    public void requireNone() {
        dataFaults.requireNone();
    }

    @Override
    public void warn(long line, String message) {
        dataFaults.warn(line, message);
    }

    @Override
    public void requireRoom(long rows, long columns, int times) {
        dataFaults.requireRoom(rows, columns, times);
    }

    @Override
    public void give(NamedMatrix matrix) throws IOException {
        requireNone();
        content = reading.ofMatrix(matrix);
    }

    @Override
    public void give(List<String> header, int labels, Iterator<List<String>> rows) throws IOException {
        content = reading.ofRows(file, RowSource.of(header, labels, rows));
    }

    @Override
    public void close() throws IOException {
        for (Path copy : copies) {
            Files.deleteIfExists(copy);
        }
    }
}
