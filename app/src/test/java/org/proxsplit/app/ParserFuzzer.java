package org.proxsplit.app;

import io.vavr.collection.Seq;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Dates;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.runtime.data.DataFiles;
import org.proxsplit.runtime.data.MatrixCache;
import org.proxsplit.runtime.plugins.Installation;
import org.proxsplit.runtime.problem.ProblemFile;

/** Gives bytes to one of the parsers, which the first byte chooses. They may be refused, but nothing else may be thrown. */
public final class ParserFuzzer {
    private static final Installation INSTALLED = Installation.load(List.of());
    private static final Path FOLDER = scratch();

    private ParserFuzzer() {}

    private static Path scratch() {
        try {
            return Files.createTempDirectory(Files.createDirectories(Path.of("target")), "fuzz");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Jazzer's entry point. */
    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        read(input);
    }

    /** Returns the faults of an input. */
    static List<Fault> read(byte[] input) throws IOException {
        if (input.length == 0) {
            return List.of();
        }
        byte[] content = Arrays.copyOfRange(input, 1, input.length);
        String text = new String(content, StandardCharsets.UTF_8);
        return switch (input[0]) {
            case 'c' -> source("table.csv", content).faults();
            case 'r' ->
                source("table.csv", content)
                        .records(name -> name.length() != 1)
                        .fold(Seq::toJavaList, records -> List.of());
            case 'm' -> source("matrix.mtx", content).faults();
            case 'n' -> source("array.npy", content).faults();
            case 'v' -> source("rows.svm", content).table().fold(Seq::toJavaList, table -> List.of());
            case 'x' -> source("book.xlsx", workbook(content)).faults();
            case 't' -> {
                Files.write(FOLDER.resolve("demand.csv"), content);
                yield problem(
                        "{problem: energy, demand: demand.csv, hours_from_dates: true, zones: [{zone: A, failure_cost: 1, storage_initial: 0, storage_min: 0, storage_max: 0, turbine_max: 0, final_cost: 0}]}");
            }
            case 'd' ->
                Dates.parse(text, Dates.Order.DAY_FIRST).isPresent() ? List.of() : List.of(Fault.at("", "no date"));
            case 'e' ->
                problem(
                        "problem: composite\nvariables: {x: 3, X: [2, 2], t: 1}\ndata: {A: [[1, 2, 3], [4, 5, 6]], b: [1, 2]}\nsubject_to:\n  - '"
                                + text.replace("'", "''") + "'");
            case 'y' ->
                text.matches("(?s).*[/\\\\].*") ? List.of() : problem(text); // It names no file beyond its own folder.
            case 'M' -> problem("model.mps", content);
            case 'L' -> problem("model.lp", content);
            case 'S' -> problem("model.dat-s", content);
            default -> List.of();
        };
    }

    private static byte[] workbook(byte[] sheet) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
            zip.write("<w><sheet name='S' id='a'/></w>".getBytes(StandardCharsets.UTF_8));
            zip.putNextEntry(new ZipEntry("xl/_rels/workbook.xml.rels"));
            zip.write("<r Id='a' Target='s'/>".getBytes(StandardCharsets.UTF_8));
            zip.putNextEntry(new ZipEntry("xl/s"));
            zip.write(sheet);
        }
        return bytes.toByteArray();
    }

    private static DataSource source(String name, byte[] content) throws IOException {
        Path file = Files.write(FOLDER.resolve(name), content);
        return new DataFiles(file, (key, item) -> "", new MatrixCache(key -> false)).source("data", name);
    }

    private static List<Fault> problem(String text) throws IOException {
        return problem("problem.yaml", text.getBytes(StandardCharsets.UTF_8));
    }

    private static List<Fault> problem(String name, byte[] content) throws IOException {
        try {
            return new ProblemFile(Files.write(FOLDER.resolve(name), content), List.of(), INSTALLED, INSTALLED.solver())
                    .warnings();
        } catch (InvalidInputException refusal) {
            return refusal.faults();
        }
    }
}
