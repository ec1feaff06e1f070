package org.proxsplit.runtime.problem;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.plugin.Catalog;
import org.proxsplit.api.study.ProblemKind;
import org.proxsplit.runtime.data.TextFiles;
import org.proxsplit.runtime.data.Yaml;

/**
 * A problem file as it was read, which is all that another machine needs beside the data.
 *
 * @param file where it is, since data is found beside it
 */
public record ProblemText(String file, String text, List<KeyOverride> overrides, List<Fault> warnings)
        implements java.io.Serializable {
    private static final int LONGEST_STRING = 2000 << 20;

    /** Reads a file in YAML. */
    public static ProblemText read(Path file, List<KeyOverride> overrides) {
        return read(file, overrides, Yaml.MOST_CHARACTERS, "put large data in files of their own");
    }

    /** Reads a file in YAML or in one of the installed formats, or takes a folder that some kind knows as a whole study. */
    public static ProblemText read(Path file, List<KeyOverride> overrides, Catalog catalog) {
        Optional<String> keys = Files.isDirectory(file) ? keysForFolder(file, catalog) : Optional.empty();
        if (keys.isPresent()) {
            return new ProblemText(file.toString(), keys.get(), overrides, List.of());
        }
        return FormatKind.formatOf(file.toString(), overrides, catalog).isPresent()
                ? read(file, overrides, LONGEST_STRING, "build so large a model in Java")
                : read(file, overrides);
    }

    private static Optional<String> keysForFolder(Path folder, Catalog catalog) {
        List<String> files = List.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]));
        String place = KeyOverride.quoted(folder.toAbsolutePath().normalize().toString());
        return catalog.names(ProblemKind.class).stream()
                .flatMap(name -> catalog
                        .find(ProblemKind.class, name)
                        .flatMap(kind -> kind.keyForFolder(files))
                        .map(key -> "{%s: %s, %s: %s}".formatted(ProblemFile.KIND, name, key, place))
                        .stream())
                .findFirst();
    }

    private static ProblemText read(Path file, List<KeyOverride> overrides, int mostBytes, String advice) {
        List<Fault> warnings = new ArrayList<>();
        try {
            if (Files.isRegularFile(file) && Files.size(file) > mostBytes) {
                throw new IOException("it is larger than " + (mostBytes >> 20) + " MB; " + advice);
            }
            if (Files.isDirectory(file)) {
                throw new IOException(
                        "it is a folder; name the problem file in it, such as " + file.resolve("problem.yaml"));
            }
            String text = TextFiles.readAll(file, warning -> warnings.add(new Fault("", warning, file.toString())));
            return new ProblemText(file.toString(), text, overrides, warnings);
        } catch (EOFException | ZipException failure) {
            throw new InvalidInputException(new Fault(
                    "", "cannot be read: its gzip is damaged or cut short; fetch or pack it again", file.toString()));
        } catch (IOException failure) {
            throw new InvalidInputException(
                    new Fault("", "cannot be read: " + TextFiles.reason(failure), file.toString()));
        }
    }

    /** Returns this text with further settings. */
    public ProblemText with(List<KeyOverride> more) {
        return new ProblemText(
                file, text, Stream.concat(overrides.stream(), more.stream()).toList(), warnings);
    }

    /** Returns this text as it is seen from any working folder. */
    public ProblemText absolute() {
        return new ProblemText(Path.of(file).toAbsolutePath().toString(), text, overrides, List.of());
    }
}
