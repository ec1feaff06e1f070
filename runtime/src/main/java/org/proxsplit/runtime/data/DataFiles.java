package org.proxsplit.runtime.data;

import io.vavr.collection.Seq;
import io.vavr.control.Validation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.DataFolder;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.NamedMatrix;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Records;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.solve.TeamExecutor;
import org.proxsplit.api.team.Team;

/** Serves the data keys of one problem file, and remembers which files were read and what was doubtful in them. */
public final class DataFiles {
    private final Path problemFile;
    private final BiFunction<String, Integer, String> placeOfItem;
    private final MatrixCache cache;
    private final List<Path> filesRead = new ArrayList<>();
    private final List<Path> folders = new ArrayList<>();
    private final List<Fault> warnings = new ArrayList<>();

    /** The key whose table the executor reads, and this party's rows of it. */
    private String dealtKey = "";

    private Supplier<Optional<NamedMatrix>> dealtRows = Optional::empty;

    /**
     * Resolves paths beside this problem file.
     *
     * @param placeOfItem gives the file and line of an item of the list under a key
     */
    public DataFiles(Path problemFile, BiFunction<String, Integer, String> placeOfItem, MatrixCache cache) {
        this.cache = cache;
        this.problemFile = problemFile;
        this.placeOfItem = placeOfItem;
    }

    /** Returns the source for a key's value: a path, a path with options, or an inline list. */
    public DataSource source(String key, Object value) {
        noteFolder(value instanceof Map<?, ?> map ? map.get(CsvOptions.FILE.name()) : value);
        return new DataSource() {
            @Override
            public Validation<Seq<Fault>, NamedMatrix> matrix() {
                return readMatrix(key, value, MatrixPurpose.MATRIX);
            }

            @Override
            public Validation<Seq<Fault>, NamedMatrix> bounds() {
                return readMatrix(key, value, MatrixPurpose.BOUNDS);
            }

            @Override
            public Validation<Seq<Fault>, NamedMatrix> table() {
                return readMatrix(key, value, MatrixPurpose.TABLE);
            }

            @Override
            public Validation<Seq<Fault>, Records> records(Predicate<String> isNumeric) {
                return attempt(() -> value instanceof List<?> rows
                        ? RecordColumns.inline(key, rows, isNumeric, row -> placeOfItem.apply(key, row))
                        : readFile(
                                key,
                                value,
                                (file, options, dataFaults) -> FileFormats.rows(
                                        file,
                                        options,
                                        dataFaults,
                                        source -> RecordColumns.read(key, source, options, isNumeric, dataFaults))));
            }

            @Override
            public Validation<Seq<Fault>, Records> cells() {
                return attempt(() -> value instanceof List<?> rows
                        ? MixedTable.of(
                                RecordColumns.inline(key, rows, name -> false, row -> placeOfItem.apply(key, row)))
                        : readFile(
                                key,
                                value,
                                (file, options, dataFaults) -> FileFormats.rows(
                                        file,
                                        options,
                                        dataFaults,
                                        source -> MixedTable.read(key, source, options, dataFaults))));
            }

            @Override
            public NamedMatrix ownRows(Team team, boolean isTable) {
                MatrixPurpose purpose = isTable ? MatrixPurpose.TABLE : MatrixPurpose.MATRIX;
                if (key.equals(dealtKey) || team.isHub()) {
                    return RowBlocks.agreed(
                            key.equals(dealtKey) ? dealtRows.get() : Optional.empty(), team, new DataFaults(key, ""));
                }
                if (value instanceof List<?> rows) {
                    return RowBlocks.agreed(
                            Optional.of(RowBlocks.share(
                                    InlineMatrix.read(key, rows, purpose, row -> placeOfItem.apply(key, row)), team)),
                            team,
                            new DataFaults(key, ""));
                }
                return readFile(key, value, (place, options, dataFaults) -> {
                    List<Path> files = FolderReader.files(place);
                    List<Path> own = IntStream.range(0, files.size())
                            .filter(k -> files.size() == 1 || team.holder(k, files.size()) == team.rank())
                            .mapToObj(files::get)
                            .toList();
                    Optional<NamedMatrix> rows = readAll(key, own, options, purpose);
                    return RowBlocks.agreed(
                            files.size() == 1 ? rows.map(all -> RowBlocks.share(all, team)) : rows,
                            team,
                            new DataFaults(
                                    key, own.stream().findFirst().orElse(place).toString()));
                });
            }

            @Override
            public DataFolder folder() {
                return folderOf(key, value);
            }

            @Override
            public Optional<String> text() {
                return value instanceof List<?> || value instanceof Map<?, ?>
                        ? Optional.empty()
                        : Optional.of(value.toString());
            }
        };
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
                        options(dealtKey, entry.getValue()).get(CsvOptions.IGNORE)));
            }
        }
        return Optional.empty();
    }

    private boolean isParquet(String name) {
        try {
            return FolderReader.isAddress(name) || FolderReader.isParquet(resolve(name));
        } catch (InvalidPathException noPath) {
            return false;
        }
    }

    private DataFolder folderOf(String key, Object value) {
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

    private Validation<Seq<Fault>, NamedMatrix> readMatrix(String key, Object value, MatrixPurpose purpose) {
        return cache.get(
                key,
                List.of(value, purpose),
                () -> attempt(() -> value instanceof List<?> rows
                        ? InlineMatrix.read(key, rows, purpose, row -> placeOfItem.apply(key, row))
                        : readFile(
                                key,
                                value,
                                (place, options, dataFaults) -> Files.isDirectory(place)
                                        ? readAll(key, FolderReader.files(place), options, purpose)
                                                .orElseThrow(() -> dataFaults.fatal(0, CsvMatrix.NO_ROWS))
                                        : FileFormats.matrix(place, options, purpose, dataFaults))));
    }

    /** Returns the rows of some files of one table, unless they have none. */
    private Optional<NamedMatrix> readAll(String key, List<Path> files, Arguments options, MatrixPurpose purpose)
            throws IOException {
        List<NamedMatrix> blocks = new ArrayList<>();
        for (Path file : files) {
            DataFaults dataFaults = new DataFaults(key, file.toString());
            try {
                NamedMatrix block = FileFormats.matrix(file, options, purpose, dataFaults);
                blocks.add(
                        blocks.isEmpty()
                                ? block
                                : RowBlocks.aligned(
                                        block,
                                        blocks.get(0).columns(),
                                        blocks.get(0).columnNames(),
                                        dataFaults));
            } catch (InvalidInputException refusal) {
                if (!refusal.faults().stream().allMatch(fault -> fault.message().equals(CsvMatrix.NO_ROWS))) {
                    throw refusal;
                }
            }
            filesRead.add(file);
            warnings.addAll(dataFaults.warnings());
        }
        return blocks.isEmpty() ? Optional.empty() : Optional.of(RowBlocks.join(blocks, new DataFaults(key, "")));
    }

    private static <T> Validation<Seq<Fault>, T> attempt(Supplier<T> purpose) {
        try {
            return Validation.valid(purpose.get());
        } catch (InvalidInputException refusal) {
            return Validation.invalid(io.vavr.collection.List.ofAll(refusal.faults()));
        }
    }

    private static Arguments options(String key, Object value) {
        if (!(value instanceof String || value instanceof Map<?, ?>)) {
            throw new InvalidInputException(Fault.at(
                    key, "must be a file or a list, but is " + value + "; for one value write [" + value + "]"));
        }
        Parameter<Arguments> section = Parameter.section(key, CsvOptions.ALL, "");
        return Arguments.of(
                        List.of(section),
                        Map.of(key, value instanceof String ? Map.of(CsvOptions.FILE.name(), value) : value))
                .get(section);
    }

    private <T> T readFile(String key, Object value, FileParser<T> parser) {
        Arguments options = options(key, value);
        String name = options.get(CsvOptions.FILE);
        if (isParquet(name)) {
            throw new InvalidInputException(
                    Fault.at(
                            key,
                            "Parquet and addresses are read only by Spark, as the one table of a lasso; solve with --spark 'local[*]', or save the table as CSV"));
        }
        try {
            Path file = resolve(name);
            DataFaults dataFaults = new DataFaults(key, file.toString());
            T content = parser.parse(file, options, dataFaults);
            if (!Files.isDirectory(file)) {
                filesRead.add(file);
            }
            warnings.addAll(dataFaults.warnings());
            return content;
        } catch (NoSuchFileException missing) {
            throw new InvalidInputException(Fault.at(
                    key, "there is no file " + missing.getFile() + "; paths are relative to the problem file"));
        } catch (IOException failure) {
            throw new InvalidInputException(Fault.at(key, "cannot read " + name + ": " + TextFiles.reason(failure)));
        } catch (InvalidPathException invalid) {
            throw new InvalidInputException(Fault.at(key, Wording.quote(name) + " is not a valid path; correct it"));
        }
    }

    /** A file written on Windows may use backslashes. */
    private Path resolve(String name) {
        Path file = problemFile.resolveSibling(name);
        return Files.exists(file) ? file : problemFile.resolveSibling(name.replace('\\', '/'));
    }

    @FunctionalInterface
    private interface FileParser<T> {
        T parse(Path file, Arguments options, DataFaults dataFaults) throws IOException;
    }
}
