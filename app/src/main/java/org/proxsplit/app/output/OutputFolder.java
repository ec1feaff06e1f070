package org.proxsplit.app.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.study.ResultImage;
import org.proxsplit.api.study.ResultTable;
import org.proxsplit.app.data.TextFiles;

/** The folder of {@code --out}. Files are written under other names and renamed once all are whole. */
public final class OutputFolder {
    private static final String OPTION = "--out";

    private final Path folder;

    /**
     * Makes the folder for files of these names.
     *
     * @throws InvalidInputException if it cannot be written, or one of them would replace an input
     */
    public OutputFolder(Path folder, List<String> names, List<Path> inputs) {
        this.folder = folder;
        try {
            for (String name : names) {
                requireReplaceable(folder.resolve(name), inputs);
            }
            Files.createDirectories(folder);
            Files.delete(Files.createTempFile(folder, ".probe", ""));
        } catch (IOException failure) {
            throw refusal(failure);
        }
    }

    static void requireReplaceable(Path target, List<Path> inputs) throws IOException {
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new IOException(target + " is not a plain file");
        }
        for (Path input : inputs) {
            if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
                throw new IOException("that would replace " + target + ", an input");
            }
        }
    }

    /** Returns the name under which a file is written until it is whole. */
    static Path partialFor(Path file) {
        return file.resolveSibling(
                "." + file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
    }

    /** Writes the tables and images, and then the texts by file name, which it returns. */
    public Map<String, String> write(
            List<ResultTable> tables, List<ResultImage> images, Supplier<Map<String, String>> texts) {
        Map<Path, Path> staged = new LinkedHashMap<>();
        try {
            for (ResultTable table : tables) {
                write(table, stage(table.name() + ".csv", staged));
            }
            for (ResultImage image : images) {
                PngWriter.write(image, stage(image.name() + ".png", staged));
            }
            Map<String, String> written = texts.get();
            for (Map.Entry<String, String> text : written.entrySet()) {
                Files.writeString(stage(text.getKey(), staged), text.getValue());
            }
            for (Map.Entry<Path, Path> move : staged.entrySet()) {
                Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
            }
            return written;
        } catch (IOException failure) {
            throw refusal(failure);
        } catch (UncheckedIOException failure) {
            throw refusal(Objects.requireNonNull(failure.getCause()));
        } finally {
            staged.keySet().forEach(leftover -> leftover.toFile().delete());
        }
    }

    private Path stage(String name, Map<Path, Path> staged) {
        Path temporary = partialFor(folder.resolve(name));
        staged.put(temporary, folder.resolve(name));
        return temporary;
    }

    private static void write(ResultTable table, Path file) throws IOException {
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file);
                Stream<List<?>> rows = table.rows().get()) {
            csv.writeRecord(table.columns());
            rows.forEachOrdered(
                    row -> csv.writeRecord(row.stream().map(String::valueOf).toList()));
        }
    }

    private InvalidInputException refusal(IOException failure) {
        return new InvalidInputException(new Fault(
                "",
                "cannot write to " + folder + ": " + TextFiles.reason(failure) + "; choose another folder",
                OPTION));
    }
}
