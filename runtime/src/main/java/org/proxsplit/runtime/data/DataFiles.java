package org.proxsplit.runtime.data;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.input.DataFolder;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.NamedMatrix;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.solve.TeamExecutor;
import org.proxsplit.api.study.DataFormat;

/** Serves the data keys of one problem file, and remembers which files were read and what was doubtful in them. */
public final class DataFiles {
    private final Path problemFile;
    final BiFunction<String, Integer, String> placeOfItem;
    final MatrixCache cache;
    final FileFormats formats;

    /** The words of the problem file. A column that one of them names is data, whatever it looks like. */
    final Set<String> mentioned = new HashSet<>();

    private final List<Path> filesRead = new ArrayList<>();
    private final List<Path> folders = new ArrayList<>();
    private final Set<Fault> warnings = new LinkedHashSet<>();
    private final Set<Fault> choices = new LinkedHashSet<>();

    /** By key and file, so that a second reading counts nothing twice. */
    private final Map<List<?>, LeftOut> leftOut = new HashMap<>();

    /** The key whose table the executor reads, and this party's rows of it. */
    private String dealtKey = "";

    private Supplier<Optional<NamedMatrix>> dealtRows = Optional::empty;

    /**
     * Resolves paths beside this problem file.
     *
     * @param placeOfItem gives the file and line of an item of the list under a key
     */
    public DataFiles(Path problemFile, BiFunction<String, Integer, String> placeOfItem, MatrixCache cache) {
        this(problemFile, placeOfItem, cache, BundledFormats.ALL);
    }

    /** Does the same with the installed formats, in place of the bundled ones. */
    public DataFiles(
            Path problemFile,
            BiFunction<String, Integer, String> placeOfItem,
            MatrixCache cache,
            List<DataFormat> formats) {
        this.formats = new FileFormats(formats);
        this.cache = cache;
        this.problemFile = problemFile;
        this.placeOfItem = placeOfItem;
    }

    /** Returns the source for a key's value: a path, a path with options, or an inline list. */
    public DataSource source(String key, Object value) {
        noteFolder(value instanceof Map<?, ?> map ? map.get(CsvOptions.FILE.name()) : value);
        return new FileSource(this, key, value, null);
    }

    /** Takes note of the words among a problem file's values, other than the options of its files. */
    public void mention(@Nullable Object value) {
        if (value instanceof String word && !word.isEmpty()) {
            mentioned.add(word);
        } else if (value instanceof List<?> items) {
            items.stream().filter(String.class::isInstance).forEach(this::mention);
        } else if (value instanceof Map<?, ?> group && !group.containsKey(CsvOptions.FILE.name())) {
            group.values().forEach(this::mention);
        }
    }

    /** Returns the first of the file's keys that names a Parquet table. Its rows will then come from the executor. */
    public Optional<TeamExecutor.Table> leaveToExecutor(
            Map<String, Object> keys, Supplier<Optional<NamedMatrix>> rows) {
        for (Map.Entry<String, Object> entry : keys.entrySet()) {
            Object name =
                    entry.getValue() instanceof Map<?, ?> map ? map.get(CsvOptions.FILE.name()) : entry.getValue();
            if (name instanceof String place && isParquet(place)) {
                dealtKey = entry.getKey();
                dealtRows = rows;
                return Optional.of(new TeamExecutor.Table(
                        FolderReader.isAddress(place)
                                ? place
                                : "file://" + resolve(place).toAbsolutePath().normalize(),
                        new FileSource(this, dealtKey, entry.getValue(), null)
                                .options()
                                .get(CsvOptions.IGNORE)));
            }
        }
        return Optional.empty();
    }

    boolean isOfExecutor(String key) {
        return key.equals(dealtKey);
    }

    Optional<NamedMatrix> rowsOfExecutor() {
        return dealtRows.get();
    }

    private boolean isParquet(String name) {
        try {
            return FolderReader.isAddress(name) || FolderReader.isParquet(resolve(name));
        } catch (InvalidPathException noPath) {
            return false;
        }
    }

    DataFolder folderOf(String key, Object value) {
        try {
            if (value instanceof List<?>
                    || value instanceof Map<?, ?>
                    || !Files.isDirectory(resolve(value.toString()))) {
                throw new InvalidInputException(
                        Fault.at(key, "there is no folder " + value + "; paths are relative to the problem file"));
            }
        } catch (InvalidPathException invalid) {
            throw new InvalidInputException(
                    Fault.at(key, Wording.quote(value.toString()) + " is not a valid path; correct it"));
        }
        return new PlainFolder(key, resolve(value.toString()), filesRead::add, warnings::add);
    }

    private void noteFolder(@Nullable Object place) {
        try {
            if (place instanceof String name && Files.isDirectory(resolve(name))) {
                folders.add(resolve(name));
            }
        } catch (InvalidPathException noPath) {
            // Reading it will say so.
        }
    }

    /** Returns the folders that stand for a table, whichever party reads their files. */
    public List<Path> folders() {
        return List.copyOf(folders);
    }

    /** Returns the files that were read so far. */
    public List<Path> filesRead() {
        return List.copyOf(filesRead);
    }

    /** Returns the doubts that did not stop the reading. */
    public List<Fault> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns those of them that may be the cause of a fault. */
    public List<Fault> choices() {
        return List.copyOf(choices);
    }

    /** Returns how much of all the data is not used. */
    public LeftOut leftOut() {
        return leftOut.values().stream().reduce(LeftOut.NOTHING, LeftOut::plus);
    }

    void noteRead(Path file, DataFaults dataFaults) {
        filesRead.add(file);
        warnings.addAll(dataFaults.warnings());
        choices.addAll(dataFaults.choices());
        leftOut.put(List.of(dataFaults.key(), file), dataFaults.leftOut());
    }

    void warn(Fault warning) {
        warnings.add(warning);
    }

    void leaveOut(String key, LeftOut more) {
        leftOut.merge(List.of(key), more, LeftOut::plus);
    }

    /** A file written on Windows may use backslashes. */
    Path resolve(String name) {
        Path file = problemFile.resolveSibling(name);
        return Files.exists(file) ? file : problemFile.resolveSibling(name.replace('\\', '/'));
    }
}
