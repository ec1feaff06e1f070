package org.proxsplit.runtime.data;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.proxsplit.api.input.Wording;

/** A folder stands for one table, whose rows are those of its files in order of name. Numbers in names count by their value. */
final class FolderReader {
    private static final Pattern HIDDEN = Pattern.compile("(?s)[._~].*");
    private static final Pattern TABLE = Pattern.compile("(?i)[^._~].*\\.(csv|tsv|npy|npz|xlsx)(\\.gz)?");
    private static final Pattern TEXT = Pattern.compile("(?i).*\\.(txt|tab|dat|data)(\\.gz)?");
    private static final Pattern PARQUET = Pattern.compile("(?i)[^._].*\\.parquet");
    private static final Pattern ADDRESS = Pattern.compile("[a-zA-Z][\\w+.-]+://.*");
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** Parquet tables are often cut into subfolders by the values of some columns. */
    private static final int DEEPEST = 6;

    private FolderReader() {}

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }

    /** Returns the files of a folder that hold tables, or the one file that is named. It warns of all others that are not hidden. */
    static List<Path> files(Path place, FileFormats formats, boolean orderMatters, DataFaults dataFaults)
            throws IOException {
        if (!Files.isDirectory(place)) {
            return List.of(place);
        }
        List<Path> all;
        try (Stream<Path> entries = Files.list(place)) {
            all = entries.filter(entry -> !HIDDEN.matcher(nameOf(entry)).matches()
                            && (Files.isDirectory(entry) || entry.toFile().length() > 0))
                    .sorted(Comparator.<Path, String>comparing(entry -> DIGITS.matcher(nameOf(entry))
                                    .replaceAll(run -> "0"
                                                    .repeat(Math.max(
                                                            0, 20 - run.group().length()))
                                            + run.group()))
                            .thenComparing(FolderReader::nameOf))
                    .toList();
        }
        Predicate<Path> isTable = entry -> TABLE.matcher(nameOf(entry)).matches()
                || formats.claiming(entry)
                        .filter(format -> !BundledFormats.ALL.contains(format))
                        .isPresent();
        Optional<Path> model =
                all.stream().filter(Files::isRegularFile).filter(isTable).findFirst();
        List<Path> files = new ArrayList<>();
        List<String> others = new ArrayList<>();
        for (Path entry : all) {
            if (Files.isRegularFile(entry)
                    && (isTable.test(entry) || (TEXT.matcher(nameOf(entry)).matches() && isPart(entry, model)))) {
                files.add(entry);
            } else {
                others.add(nameOf(entry));
            }
        }
        if (files.isEmpty()) {
            throw new IOException(
                    isParquet(place)
                            ? "its Parquet files lie in subfolders, which only Spark reads; solve with --spark 'local[*]', or name a subfolder"
                            : "it is a folder with no table in it; name a file");
        }
        if (!others.isEmpty()) {
            dataFaults.warn(
                    0,
                    "of the folder, these were left out as no part of the table: "
                            + others.stream().limit(10).map(Wording::quote).collect(Collectors.joining(", "))
                            + (others.size() > 10 ? ", ..." : ""));
        }
        if (orderMatters && !files.equals(files.stream().sorted().toList())) {
            dataFaults.warn(
                    0,
                    "its files were read in the order of the numbers in their names, so that 2 comes before 10; for another order, rename them");
        }
        return files;
    }

    /** A text may as well be a description. It is a part if its first line is that of another part, or begins with a number, or is followed by one that does. */
    private static boolean isPart(Path text, Optional<Path> model) throws IOException {
        List<String> lines = firstLines(text);
        return !nameOf(text).matches("(?i)(readme|licen[cs]e).*")
                && !lines.isEmpty()
                && (lines.stream().limit(2).anyMatch(line -> line.matches("\\W*\\d[\\P{L}eE]*"))
                        || (model.isPresent() && firstLines(model.get()).indexOf(lines.get(0)) == 0)
                        || (model.isEmpty() && lines.size() > 1 && lines.get(1).matches(".*[,;\t|]-?\\d.*")));
    }

    private static List<String> firstLines(Path file) throws IOException {
        try (BufferedReader text = TextFiles.lenientText(new ByteArrayInputStream(TextFiles.head(file, 1 << 16)))) {
            return text.lines().limit(2).toList();
        }
    }

    /** Tells whether a name is an address, such as one that begins with hdfs://. */
    static boolean isAddress(String name) {
        return ADDRESS.matcher(name).matches();
    }

    /** Tells whether a file is Parquet, or the first table in a folder is. */
    static boolean isParquet(Path place) {
        try (Stream<Path> entries = Files.walk(place, DEEPEST)) {
            return entries.map(FolderReader::nameOf)
                    .filter(name -> PARQUET.matcher(name).matches()
                            || TABLE.matcher(name).matches())
                    .limit(1)
                    .anyMatch(PARQUET.asMatchPredicate());
        } catch (IOException | UncheckedIOException unreadable) {
            return false; // Reading it as a file will say what is wrong.
        }
    }
}
