package org.proxsplit.runtime.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.study.ResultImage;
import org.proxsplit.api.study.ResultTable;
import org.proxsplit.runtime.data.FormulaEscape;
import org.proxsplit.runtime.plot.PngWriter;

/** The folder of {@code --out}. Files are written under other names and renamed once all are whole. Only {@link OwnFiles} are replaced or removed. */
public final class OutputFolder {
    static final String OPTION = "--out";

    private static final int MOST_NAMED = 8;

    private final Path folder;
    private final List<String> names;
    private final List<Path> inputs;
    private final boolean hasInputAmongParts;
    private Optional<PartsFolder> parts = Optional.empty();

    /**
     * Makes the folder for files of these names.
     *
     * @param inputs the files and the folders that the run reads
     * @throws InvalidInputException if it cannot be written, or one of them would replace an input or a file that no run wrote
     */
    public OutputFolder(Path folder, List<String> names, List<Path> inputs) {
        this.folder = folder;
        this.names = names;
        this.inputs = inputs;
        hasInputAmongParts = inputs.stream()
                .anyMatch(input -> input.toAbsolutePath()
                        .normalize()
                        .startsWith(folder.resolve(PartsFolder.NAME)
                                .toAbsolutePath()
                                .normalize()));
        try {
            if (isInput(folder, inputs) && Files.isDirectory(folder)) {
                throw new IOException("all its tables are read as data, so the results would become part of the input");
            }
            requireOwn(new OwnFiles(folder), names, List.of());
            StagedFiles.prepare(
                    folder, name -> name.equals(PartsFolder.NAME) || name.matches(".+\\.(csv|png|svg|html|json|txt)"));
        } catch (IOException failure) {
            throw refusal(folder, failure);
        }
    }

    /** Checks the files of these names, and the parts of some tables. */
    private void requireOwn(OwnFiles own, Collection<String> files, List<String> inParts) throws IOException {
        List<String> foreign = new ArrayList<>();
        for (String name : files) {
            Path parent =
                    Objects.requireNonNull(folder.resolve(name).toAbsolutePath().getParent());
            if (name.contains("/")
                    && Files.exists(parent, LinkOption.NOFOLLOW_LINKS)
                    && !Files.isDirectory(parent, LinkOption.NOFOLLOW_LINKS)) {
                throw new IOException(parent + " is not a plain folder");
            }
            requireReplaceable(folder.resolve(name), inputs);
            if (own.isForeign(name)) {
                foreign.add(name);
            }
        }
        for (String table : inParts) {
            if (!own.tables().contains(table)
                    && PartsFolder.holdsParts(folder.resolve(PartsFolder.NAME).resolve(table))) {
                foreign.add(PartsFolder.NAME + "/" + table);
            }
        }
        if (!foreign.isEmpty()) {
            boolean isOne = foreign.size() == 1;
            throw new InvalidInputException(new Fault(
                    "",
                    "cannot write to %s: that would replace %s%s, which proxsplit did not write or which %s changed since; move %s away, or choose another folder"
                            .formatted(
                                    folder,
                                    String.join(
                                            ", ",
                                            foreign.stream().limit(MOST_NAMED).toList()),
                                    foreign.size() > MOST_NAMED ? " and others" : "",
                                    isOne ? "has" : "have",
                                    isOne ? "it" : "them"),
                    OPTION));
        }
    }

    /** Makes the place in which a team stages its rows. They are published with the other files. */
    public PartsFolder openParts() {
        try {
            if (hasInputAmongParts) {
                throw new IOException("that would replace an input in " + PartsFolder.NAME);
            }
            requireOwn(
                    new OwnFiles(folder),
                    List.of(),
                    names.stream()
                            .filter(name -> name.endsWith(".csv"))
                            .map(name -> name.replaceFirst("\\.csv$", ""))
                            .toList());
            parts = Optional.of(new PartsFolder(Files.createDirectories(
                    StagedFiles.partialFor(folder.resolve(PartsFolder.NAME).toAbsolutePath()))));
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
        if (isInput(target, inputs)) {
            throw new IOException("that would replace " + target + ", an input");
        }
    }

    private static boolean isInput(Path target, List<Path> inputs) throws IOException {
        for (Path input : inputs) {
            if (target.toAbsolutePath()
                            .normalize()
                            .equals(input.toAbsolutePath().normalize())
                    || (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input))) {
                return true;
            }
        }
        return false;
    }

    /**
     * Writes the tables and images, and then the texts by file name, which it returns.
     *
     * @param texts is given the checksums of the tables and images, by file name
     */
    public Map<String, String> write(
            List<ResultTable> tables, List<ResultImage> images, UnaryOperator<Map<String, String>> texts) {
        Map<String, Path> staged = new LinkedHashMap<>();
        try {
            for (ResultTable table : tables) {
                String name = table.name() + ".csv";
                if (parts.filter(open -> open.has(table.name())).isEmpty()) {
                    write(table, stage(name, staged));
                    continue;
                }
                parts.orElseThrow().write(table, 0);
                parts.orElseThrow().join(table.name(), () -> stage(name, staged));
            }
            for (ResultImage image : images) {
                Files.write(stage(image.name() + ".png", staged), PngWriter.bytes(image));
            }
            Map<String, String> checksums = new LinkedHashMap<>();
            for (Map.Entry<String, Path> file : staged.entrySet()) {
                checksums.put(file.getKey(), OwnFiles.checksum(file.getValue()));
            }
            Map<String, String> written = texts.apply(checksums);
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
            staged.values().forEach(leftover -> leftover.toFile().delete());
        }
    }

    /** The last file is away while the others change, so that it never stands beside the files of another run. */
    private void publish(Map<String, Path> staged) throws IOException {
        for (Path partial : staged.values()) {
            StagedFiles.settle(partial);
        }
        // The folder may have changed during the solve, and a study may give tables that it did not announce.
        OwnFiles own = new OwnFiles(folder);
        requireOwn(own, staged.keySet(), parts.map(PartsFolder::tables).orElse(List.of()));
        boolean isSolve = staged.containsKey(OwnFiles.RESULT);
        List<String> outdated = new ArrayList<>();
        for (String name : isSolve ? own.candidates() : List.<String>of()) {
            if (!staged.containsKey(name) && own.isOwn(name) && !isInput(folder.resolve(name), inputs)) {
                outdated.add(name);
            }
        }
        own.beginChange(
                Stream.concat(staged.keySet().stream(), outdated.stream()).toList());
        Files.deleteIfExists(folder.resolve(List.copyOf(staged.keySet()).get(staged.size() - 1)));
        for (String name : outdated) {
            Files.deleteIfExists(folder.resolve(name));
        }
        if (isSolve && !hasInputAmongParts) {
            PartsFolder.clear(folder.resolve(PartsFolder.NAME), own.tables());
        }
        if (parts.isPresent()) {
            parts.get().publish();
        }
        for (Map.Entry<String, Path> move : staged.entrySet()) {
            Files.createDirectories(Objects.requireNonNull(
                    folder.resolve(move.getKey()).toAbsolutePath().getParent()));
            Files.move(move.getValue(), folder.resolve(move.getKey()), StandardCopyOption.ATOMIC_MOVE);
        }
        own.endChange();
    }

    private Path stage(String name, Map<String, Path> staged) {
        Path temporary = StagedFiles.partialFor(folder.resolve(name.replace('/', '~')));
        staged.put(name, temporary);
        return temporary;
    }

    static void write(ResultTable table, Path file) throws IOException {
        UnaryOperator<String> guard = table.name().contains("/") ? UnaryOperator.identity() : FormulaEscape::guarded;
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file);
                Stream<List<?>> rows = table.rows().get()) {
            csv.writeRecord(table.columns().stream().map(guard).toList());
            rows.forEachOrdered(row -> csv.writeRecord(row.stream()
                    .map(cell -> cell instanceof String text ? guard.apply(text) : String.valueOf(cell))
                    .toList()));
        }
    }

    static InvalidInputException refusal(Path folder, IOException failure) {
        return new InvalidInputException(new Fault(
                "",
                "cannot write to " + folder + ": " + StagedFiles.reason(failure) + "; "
                        + (String.valueOf(failure.getMessage()).matches("(?i).*(space|large|quota).*")
                                ? "make room there, or "
                                : "")
                        + "choose another folder",
                OPTION));
    }
}
