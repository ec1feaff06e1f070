package org.proxsplit.runtime.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** Tells which files of a folder an earlier run wrote, from the evidence that it left. Whatever lacks evidence is the user's. */
public final class OwnFiles {
    /** The file that says what a solve wrote. */
    public static final String RESULT = "result.json";

    /** The page of a solve. */
    public static final String PAGE = "report.html";

    /** The key of {@link #RESULT} that gives the CRC-32C of each table and image. */
    public static final String CHECKSUMS = "checksums";

    /** Lists the files that are changing places, so that those of a run that is killed meanwhile are still known. */
    private static final String JOURNAL = ".proxsplit-writing";

    private static final Set<String> RESULT_KEYS =
            Set.of("format", "problem", "status", "algorithm", "vector_lanes", "seconds", "tables");

    private static final String PAGE_MARK = "content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'";
    private static final int HEAD = 1 << 16;

    private final Path folder;
    private final Map<String, Map<String, String>> result;
    private final List<String> journal;

    OwnFiles(Path folder) throws IOException {
        this.folder = folder;
        Map<String, Map<String, String>> found = Json.shallow(folder.resolve(RESULT));
        result = found.keySet().containsAll(RESULT_KEYS) ? found : Map.of();
        journal =
                Files.isRegularFile(folder.resolve(JOURNAL)) ? Files.readAllLines(folder.resolve(JOURNAL)) : List.of();
    }

    /** Tells whether a file of this name is there, and is not known to be as a run left it. */
    boolean isForeign(String name) throws IOException {
        return Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS) && !isOwn(name);
    }

    boolean isOwn(String name) throws IOException {
        return Files.isRegularFile(folder.resolve(name))
                && (journal.contains(name) || isOfSolve(name) || isOfSweep(name));
    }

    /** Returns the names of the last solve's tables. */
    List<String> tables() {
        return Stream.concat(
                        result.getOrDefault("tables", Map.of()).values().stream(),
                        journal.stream().filter(name -> name.endsWith(".csv")).map(OwnFiles::stem))
                .filter(this::isPlain)
                .toList();
    }

    /** Returns the names that the tables and images of the last solve may have. Each is still to be tested. */
    List<String> candidates() {
        return Stream.of(
                        result.getOrDefault(CHECKSUMS, Map.of()).keySet().stream(),
                        tables().stream().flatMap(table -> Stream.of(table + ".csv", table + ".png")),
                        journal.stream())
                .flatMap(names -> names)
                .filter(this::isPlain)
                .distinct()
                .toList();
    }

    /** A name from a file must not lead out of the folder, or further than one folder into it. */
    private boolean isPlain(String name) {
        String part = "[^./\\\\:\\p{Cntrl}][^/\\\\:\\p{Cntrl}]*";
        return name.matches(part)
                || (name.matches(part + "/" + part)
                        && !Files.isSymbolicLink(folder.resolve(name.substring(0, name.indexOf('/')))));
    }

    private static String stem(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    private boolean isOfSolve(String name) throws IOException {
        if (result.isEmpty() || name.equals(RESULT)) {
            return !result.isEmpty();
        }
        if (name.equals(PAGE)) {
            return head(PAGE).contains(PAGE_MARK);
        }
        Map<String, String> checksums = result.get(CHECKSUMS);
        if (checksums != null) {
            return checksums.containsKey(name) && checksum(folder.resolve(name)).equals(checksums.get(name));
        }
        // The release 0.1.0 lists its tables without checksums, and its images not at all.
        boolean isListed = tables().contains(stem(name));
        if (name.endsWith(".png")) {
            return (isListed && LegacyImages.showsTable(folder.resolve(name), folder.resolve(stem(name) + ".csv")))
                    || (isOwn(PAGE) && LegacyImages.isOnPage(folder.resolve(name), stem(name), folder.resolve(PAGE)));
        }
        return isListed
                && name.endsWith(".csv")
                && (!name.equals("history.csv") || head(name).startsWith("iteration,objective,lower_bound,"));
    }

    /** A sweep writes no list, but its four files are known by how they begin. */
    private boolean isOfSweep(String name) throws IOException {
        boolean fits = switch (name) {
            case "sweep.csv" -> true;
            case "curves.csv" -> head(name).startsWith("run,iteration,error\n");
            case "curves.svg", "iterations.svg" ->
                head(name)
                        .matches(
                                "(?s)<svg xmlns=\"[^\"]*\" width=\"\\d+\" height=\"\\d+\" viewBox=\"[\\d ]*\" font-family=\"sans-serif\" font-size=\"12\" .*");
            default -> false;
        };
        return fits
                && head("sweep.csv")
                        .matches(
                                "run,algorithm,case,.*proven,status,iterations,objective,lower_bound,error,seconds,note\n(?s).*");
    }

    private String head(String name) throws IOException {
        if (!Files.isRegularFile(folder.resolve(name))) {
            return "";
        }
        try (InputStream in = Files.newInputStream(folder.resolve(name))) {
            return new String(in.readNBytes(HEAD), StandardCharsets.UTF_8);
        }
    }

    static String checksum(Path file) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().toHexDigits((int) in.getChecksum().getValue());
        }
    }

    /** Notes the files that are about to be replaced or removed. */
    void beginChange(Collection<String> names) throws IOException {
        Path partial = StagedFiles.partialFor(folder.resolve(JOURNAL + ".txt"));
        try {
            Files.write(
                    partial,
                    Stream.concat(journal.stream(), names.stream()).distinct().toList());
            Files.move(partial, folder.resolve(JOURNAL), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    void endChange() throws IOException {
        Files.deleteIfExists(folder.resolve(JOURNAL));
    }
}
