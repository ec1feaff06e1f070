package org.proxsplit.app.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.study.ResultImage;
import org.proxsplit.api.study.ResultTable;
import org.proxsplit.app.data.CellGuard;
import org.proxsplit.app.plot.PngWriter;

/** The folder of {@code --out}. Files are written under other names and renamed once all are whole. */
public final class OutputFolder {
    static final String OPTION = "--out";

    private final Path folder;
    private final List<Path> outdated = new ArrayList<>();
    private final boolean hasInputAmongParts;
    private Optional<PartsFolder> parts = Optional.empty();

    /**
     * Makes the folder for files of these names.
     *
     * @throws InvalidInputException if it cannot be written, or one of them would replace an input
     */
    public OutputFolder(Path folder, List<String> names, List<Path> inputs) {
        this.folder = folder;
        hasInputAmongParts = inputs.stream()
                .anyMatch(input -> input.toAbsolutePath()
                        .normalize()
                        .startsWith(folder.resolve(PartsFolder.NAME)
                                .toAbsolutePath()
                                .normalize()));
        try {
            for (String name : names) {
                requireReplaceable(folder.resolve(name), inputs);
            }
            Staging.prepare(folder);
        } catch (IOException failure) {
            throw refusal(folder, failure);
        }
    }

    /** Makes the place in which a team stages its rows. They are published with the other files. */
    public PartsFolder openParts() {
        try {
            if (hasInputAmongParts) {
                throw new IOException("that would replace an input in " + PartsFolder.NAME);
            }
            parts = Optional.of(new PartsFolder(Files.createDirectories(
                    Staging.partialFor(folder.resolve(PartsFolder.NAME).toAbsolutePath()))));
            return parts.orElseThrow();
        } catch (IOException failure) {
            throw refusal(folder, failure);
        }
    }

    /** Removes the parts that were staged and never published. */
    public void discardParts() {
        parts.ifPresent(PartsFolder::discard);
    }

    static void requireReplaceable(Path target, List<Path> inputs) throws IOException {
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new IOException(target + " is not a plain file");
        }
        for (Path input : inputs) {
            if (target.toAbsolutePath()
                            .normalize()
                            .equals(input.toAbsolutePath().normalize())
                    || (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input))) {
                throw new IOException("that would replace " + target + ", an input");
            }
        }
    }

    /** Writes the tables and images, and then the texts by file name, which it returns. */
    public Map<String, String> write(
            List<ResultTable> tables, List<ResultImage> images, Supplier<Map<String, String>> texts) {
        Map<Path, Path> staged = new LinkedHashMap<>();
        try {
            for (ResultTable table : tables) {
                String name = table.name() + ".csv";
                if (parts.filter(open -> open.has(table.name())).isEmpty()) {
                    write(table, stage(name, staged));
                    continue;
                }
                parts.orElseThrow().write(table, 0);
                if (!parts.orElseThrow().join(table.name(), () -> stage(name, staged))) {
                    outdated.add(folder.resolve(name));
                }
            }
            for (ResultImage image : images) {
                Files.write(stage(image.name() + ".png", staged), PngWriter.bytes(image));
            }
            Map<String, String> written = texts.get();
            for (Map.Entry<String, String> text : written.entrySet()) {
                Files.write(stage(text.getKey(), staged), text.getValue().getBytes(StandardCharsets.UTF_8));
            }
            publish(staged);
            return written;
        } catch (IOException failure) {
            throw refusal(folder, failure);
        } catch (UncheckedIOException failure) {
            throw refusal(folder, Objects.requireNonNull(failure.getCause()));
        } finally {
            staged.keySet().forEach(leftover -> leftover.toFile().delete());
        }
    }

    /** The last file is away while the others change, so that it never stands beside the files of another run. */
    private void publish(Map<Path, Path> staged) throws IOException {
        for (Path partial : staged.keySet()) {
            Staging.settle(partial);
        }
        Files.deleteIfExists(List.copyOf(staged.values()).get(staged.size() - 1));
        for (Path old : outdated) {
            if (!staged.containsValue(old)) {
                Files.deleteIfExists(old);
            }
        }
        if (!hasInputAmongParts && staged.containsValue(folder.resolve("result.json"))) {
            PartsFolder.clear(folder.resolve(PartsFolder.NAME));
        }
        if (parts.isPresent()) {
            parts.get().publish();
        }
        for (Map.Entry<Path, Path> move : staged.entrySet()) {
            Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** Has a file of an earlier run removed with the writing, unless it is an input. */
    public void outdate(String name, List<Path> inputs) {
        try {
            requireReplaceable(folder.resolve(name), inputs);
            outdated.add(folder.resolve(name));
        } catch (IOException | InvalidPathException inUse) {
            // It stays.
        }
    }

    private Path stage(String name, Map<Path, Path> staged) {
        Path temporary = Staging.partialFor(folder.resolve(name));
        staged.put(temporary, folder.resolve(name));
        return temporary;
    }

    static void write(ResultTable table, Path file) throws IOException {
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file);
                Stream<List<?>> rows = table.rows().get()) {
            csv.writeRecord(table.columns().stream().map(CellGuard::guarded).toList());
            rows.forEachOrdered(row -> csv.writeRecord(row.stream()
                    .map(cell -> cell instanceof String text ? CellGuard.guarded(text) : String.valueOf(cell))
                    .toList()));
        }
    }

    static InvalidInputException refusal(Path folder, IOException failure) {
        return new InvalidInputException(new Fault(
                "",
                "cannot write to " + folder + ": " + Staging.reason(failure) + "; "
                        + (String.valueOf(failure.getMessage()).matches("(?i).*(space|large|quota).*")
                                ? "make room there, or "
                                : "")
                        + "choose another folder",
                OPTION));
    }
}
