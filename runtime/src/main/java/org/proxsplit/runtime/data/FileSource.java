package org.proxsplit.runtime.data;

import io.vavr.collection.Seq;
import io.vavr.control.Validation;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.proxsplit.api.team.Team;

/** The value of one data key: a path, a path with options, or an inline list. */
final class FileSource implements DataSource {
    private final DataFiles files;
    private final String key;
    private final Object value;

    /** The source whose rows these are paired with. */
    private final @Nullable FileSource partner;

    /** Those of the rows that were read last. */
    private long[] labels = {};

    private boolean isDealt;

    @FunctionalInterface
    private interface FileParser<T> {
        T parse(Path file, Arguments options, DataFaults dataFaults) throws IOException;
    }

    FileSource(DataFiles files, String key, Object value, @Nullable FileSource partner) {
        this.files = files;
        this.key = key;
        this.value = value;
        this.partner = partner;
    }

    @Override
    public Validation<Seq<Fault>, NamedMatrix> matrix() {
        return readMatrix(MatrixPurpose.MATRIX);
    }

    @Override
    public Validation<Seq<Fault>, NamedMatrix> bounds() {
        return readMatrix(MatrixPurpose.BOUNDS);
    }

    @Override
    public Validation<Seq<Fault>, NamedMatrix> table() {
        return readMatrix(MatrixPurpose.TABLE);
    }

    @Override
    public Validation<Seq<Fault>, Records> records(Predicate<String> isNumeric) {
        return attempt(() -> value instanceof List<?> rows
                ? RecordColumns.inline(key, rows, isNumeric, this::placeOfRow)
                : readTable((file, options, dataFaults) -> files.formats.table(
                        file,
                        options,
                        TableUse.RECORDS,
                        dataFaults,
                        source -> RecordColumns.read(key, source, options, isNumeric, dataFaults))));
    }

    @Override
    public Validation<Seq<Fault>, Records> cells() {
        return attempt(() -> value instanceof List<?> rows
                ? MixedTable.of(RecordColumns.inline(key, rows, name -> false, this::placeOfRow))
                : readTable((file, options, dataFaults) -> files.formats.table(
                        file,
                        options,
                        TableUse.TABLE,
                        dataFaults,
                        source -> MixedTable.read(key, source, options, dataFaults))));
    }

    @Override
    public NamedMatrix ownRows(Team team, boolean isTable) {
        MatrixPurpose purpose = isTable ? MatrixPurpose.TABLE : MatrixPurpose.MATRIX;
        isDealt = true;
        if (files.isOfExecutor(key) || team.isHub()) {
            return RowBlocks.agreed(
                    files.isOfExecutor(key) ? files.rowsOfExecutor() : Optional.empty(), team, new DataFaults(key, ""));
        }
        if (value instanceof List<?> rows) {
            return RowBlocks.agreed(
                    Optional.of(RowBlocks.share(InlineMatrix.read(key, rows, purpose, this::placeOfRow), team)),
                    team,
                    new DataFaults(key, ""));
        }
        return withFiles(!isTable, all -> {
            List<Path> own = IntStream.range(0, all.size())
                    .filter(k -> all.size() == 1 || team.holder(k, all.size()) == team.rank())
                    .mapToObj(all::get)
                    .toList();
            Optional<LabelledMatrix> rows = joined(own, purpose);
            labels = rows.filter(any -> all.size() == 1)
                    .map(LabelledMatrix::labels)
                    .orElse(new long[0]);
            return RowBlocks.agreed(
                    rows.map(read -> all.size() == 1 ? RowBlocks.share(read.matrix(), team) : read.matrix()),
                    team,
                    new DataFaults(key, (own.isEmpty() ? all : own).get(0).toString()));
        });
    }

    @Override
    public DataFolder folder() {
        return files.folderOf(key, value);
    }

    @Override
    public Optional<String> text() {
        return value instanceof List<?> || value instanceof Map<?, ?>
                ? Optional.empty()
                : Optional.of(value.toString());
    }

    @Override
    public DataSource alignedWith(DataSource other) {
        return other instanceof FileSource rows ? new FileSource(files, key, value, rows) : this;
    }

    @Override
    public void leaveOut(long rows, long columns) {
        files.leaveOut(key, new LeftOut(rows, columns));
    }

    @Override
    public String adviceOn(String option) {
        return SourceOptions.of(value).with(option);
    }

    private String placeOfRow(int row) {
        return files.placeOfItem.apply(key, row);
    }

    private Validation<Seq<Fault>, NamedMatrix> readMatrix(MatrixPurpose purpose) {
        return files.cache
                .get(
                        key,
                        List.of(value, purpose),
                        () -> attempt(() -> value instanceof List<?> rows
                                ? new LabelledMatrix(InlineMatrix.read(key, rows, purpose, this::placeOfRow))
                                : withFiles(
                                        purpose != MatrixPurpose.TABLE,
                                        all -> joined(all, purpose)
                                                .orElseThrow(() -> new DataFaults(
                                                                key, all.get(0).toString())
                                                        .fatal(0, CsvMatrix.NO_ROWS)))))
                .flatMap(read -> attempt(() -> paired(read)));
    }

    private NamedMatrix paired(LabelledMatrix read) {
        labels = read.labels();
        if (partner == null || !read.disagrees(partner.labels)) {
            return read.matrix();
        }
        Optional<String> rule = options().given(CsvOptions.PAIR_BY);
        if (rule.equals(Optional.of("position"))) {
            return read.matrix();
        }
        Optional<NamedMatrix> matched = read.inOrderOf(partner.labels);
        String doubt = "its rows are labelled " + (matched.isPresent() ? "in another order" : "otherwise")
                + " than those of `" + partner.key + "`";
        String byPosition = adviceOn("pair_by: position");
        if (matched.isPresent() ? partner.isDealt : rule.isPresent()) {
            throw new InvalidInputException(Fault.at(
                    key,
                    doubt + "; give both files the same rows in the same order or, to pair them as they stand, "
                            + byPosition));
        }
        if (rule.isEmpty()) {
            files.warn(new Fault(
                    key,
                    doubt
                            + (matched.isPresent()
                                    ? ", and were matched by label; to pair them as they stand, "
                                    : ", and were paired as they stand; if that is right, ")
                            + byPosition,
                    files.resolve(options().get(CsvOptions.FILE)).toString()));
        }
        return matched.orElse(read.matrix());
    }

    /** Returns the rows of some files of one table, unless they have none. */
    private Optional<LabelledMatrix> joined(List<Path> parts, MatrixPurpose purpose) {
        Map<Path, LabelledMatrix> blocks = readEach(
                parts, (file, options, dataFaults) -> files.formats.matrix(file, options, purpose, dataFaults));
        if (blocks.size() < 2) {
            return blocks.values().stream().findFirst();
        }
        // A part may be too short to show that a column counts the rows, as it does in another.
        List<Set<String>> headers = blocks.values().stream()
                .map(block -> Set.copyOf(block.matrix().columnNames()))
                .toList();
        Predicate<String> isKept = name ->
                !UnusedColumns.isNameOfCounter(name) || headers.stream().allMatch(header -> header.contains(name));
        UnaryOperator<NamedMatrix> trimmed =
                block -> block.columnNames().stream().allMatch(isKept)
                        ? block
                        : block.select(IntStream.range(0, block.columns())
                                .filter(j -> isKept.test(block.columnNames().get(j)))
                                .toArray());
        NamedMatrix first = trimmed.apply(blocks.values().iterator().next().matrix());
        return Optional.of(new LabelledMatrix(
                RowBlocks.join(
                        blocks.entrySet().stream()
                                .map(block -> RowBlocks.aligned(
                                        trimmed.apply(block.getValue().matrix()),
                                        first.columns(),
                                        first.columnNames(),
                                        new DataFaults(key, block.getKey().toString())))
                                .toList(),
                        new DataFaults(key, "")),
                blocks.values().stream()
                        .flatMapToLong(block -> Arrays.stream(block.labels()))
                        .toArray()));
    }

    private Records readTable(FileParser<Records> parser) {
        return withFiles(false, all -> {
            List<Records> blocks = List.copyOf(readEach(all, parser).values());
            if (blocks.isEmpty()) {
                throw new DataFaults(key, all.get(0).toString()).fatal(0, CsvMatrix.NO_ROWS);
            }
            return RowBlocks.joinRecords(blocks);
        });
    }

    /** Reads files, and passes over those that hold only a header. */
    private <T> Map<Path, T> readEach(List<Path> parts, FileParser<T> parser) {
        Map<Path, T> blocks = new LinkedHashMap<>();
        for (Path file : parts) {
            DataFaults dataFaults = new DataFaults(key, file.toString(), SourceOptions.of(value));
            try {
                blocks.put(file, parser.parse(file, options(), dataFaults));
            } catch (InvalidInputException refusal) {
                if (!refusal.faults().stream().allMatch(fault -> fault.message().equals(CsvMatrix.NO_ROWS))) {
                    throw refusal;
                }
            } catch (IOException failure) {
                throw unreadable(failure, parts.size() == 1 ? options().get(CsvOptions.FILE) : file.toString());
            }
            files.noteRead(file, dataFaults);
        }
        return blocks;
    }

    private <T> T withFiles(boolean orderMatters, Function<List<Path>, T> reader) {
        String name = options().get(CsvOptions.FILE);
        if (FolderReader.isAddress(name)) {
            throw new InvalidInputException(
                    Fault.at(
                            key,
                            "an address is read only by Spark, as the one table of a lasso; solve with --spark, or fetch the file"));
        }
        try {
            Path place = files.resolve(name);
            DataFaults ofFolder = new DataFaults(key, place.toString());
            T content = reader.apply(FolderReader.files(place, files.formats, orderMatters, ofFolder));
            ofFolder.warnings().forEach(files::warn);
            return content;
        } catch (IOException failure) {
            throw unreadable(failure, name);
        } catch (InvalidPathException invalid) {
            throw new InvalidInputException(Fault.at(key, Wording.quote(name) + " is not a valid path; correct it"));
        }
    }

    private InvalidInputException unreadable(IOException failure, String name) {
        return new InvalidInputException(Fault.at(
                key,
                failure instanceof NoSuchFileException missing
                        ? "there is no file " + missing.getFile() + "; paths are relative to the problem file"
                        : "cannot read " + name + ": " + TextFiles.reason(failure)));
    }

    Arguments options() {
        if (!(value instanceof String || value instanceof Map<?, ?>)) {
            throw new InvalidInputException(Fault.at(
                    key, "must be a file or a list, but is " + value + "; for one value write [" + value + "]"));
        }
        Parameter<Arguments> section = Parameter.section(key, CsvOptions.ALL, "");
        Map<Object, Object> written =
                new LinkedHashMap<>(SourceOptions.of(value).written());
        Object kept = written.getOrDefault(CsvOptions.KEEP.name(), List.of());
        written.put(
                CsvOptions.KEEP.name(),
                Stream.concat(
                                kept instanceof List<?> names ? names.stream() : Stream.of(kept),
                                files.mentioned.stream())
                        .toList());
        return Arguments.of(List.of(section), Map.of(key, written)).get(section);
    }

    private static <T> Validation<Seq<Fault>, T> attempt(Supplier<T> reading) {
        try {
            return Validation.valid(reading.get());
        } catch (InvalidInputException refusal) {
            return Validation.invalid(io.vavr.collection.List.ofAll(refusal.faults()));
        }
    }
}
