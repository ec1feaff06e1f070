package org.proxsplit.runtime.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.proxsplit.api.input.Records;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.solve.Monitor;
import org.proxsplit.api.study.DataFile;
import org.proxsplit.api.study.DataFormat;
import org.proxsplit.runtime.plugins.Installation;
import org.proxsplit.runtime.problem.ProblemFile;

/** Workbooks as other programs write them, archives, sparse formats, and formats that a plugin adds. */
class ContainersTest extends DataFixture {
    private static byte[] zip(Object... namesAndContents) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int k = 0; k < namesAndContents.length; k += 2) {
                zip.putNextEntry(new ZipEntry((String) namesAndContents[k]));
                zip.write(
                        namesAndContents[k + 1] instanceof byte[] raw
                                ? raw
                                : namesAndContents[k + 1].toString().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    /** Has no styles and no shared strings, and its elements have a prefix. */
    private void writeBareWorkbook(String rows) throws IOException {
        write(
                "b.xlsx",
                zip(
                        "xl/workbook.xml",
                                "<workbook xmlns:r='r'><sheets><sheet name='S' r:id='a'/></sheets></workbook>",
                        "xl/_rels/workbook.xml.rels",
                                "<Relationships><Relationship Id='a' Target='/xl/s.xml'/></Relationships>",
                        "xl/s.xml",
                                ("<worksheet xmlns:x='x'><sheetData>" + rows + "</sheetData></worksheet>")
                                        .replaceAll("<(/?)", "<$1x:")));
    }

    private static String text(String cell) {
        return "<c t='inlineStr'><is><r><t>" + cell + "</t></r><rPh><t>guide</t></rPh></is></c>";
    }

    @Test
    void rowsAndCellsNeedNoAddresses() throws IOException {
        writeBareWorkbook("<row><c><v>9</v></c><c><v>1</v></c></row><row><c><v>5</v></c><c><v>2.5</v></c></row>");
        assertThat(entries(matrix("b.xlsx"))).isDeepEqualTo(new double[][] {{9, 1}, {5, 2.5}});
    }

    @Test
    void isoDatesAreDatesAndARowOfSumsIsLeftOut() throws IOException {
        writeBareWorkbook("<row>" + text("Group") + "<c/>" + text("Other") + "</row><row>" + text("when") + text("a")
                + text("b") + "</row>"
                + "<row><c t='d'><v>2024-01-01T00:00:00</v></c><c><v>1</v></c><c><f>SUM(B3:B3)</f><v>1</v></c></row>"
                + "<row><c t='d'><v>2024-01-01T01:00:00</v></c><c><v>2</v></c><c><v>3</v></c></row>"
                + "<row><c/><c><f t='shared'>SUM(B3:B4)</f><v>3</v></c><c><f t='shared'/><v>4</v></c></row>");
        Records read = source("b.xlsx").records(name -> name.length() == 1).get();
        assertThat(read.texts().get(0)).containsExactly("2024-01-01", "2024-01-01 01:00:00");
        assertThat(read.numbers().get(2)).containsExactly(1, 3);
    }

    @Test
    void aZipStandsForItsOneTable() throws IOException {
        write("t.zip", zip("README.txt", "About", "__MACOSX/._t.csv", "x", "data/t.csv", "a,b\n1,2\n"));
        assertThat(entries(table("t.zip"))).isDeepEqualTo(new double[][] {{1, 2}});
        write("t.zip", zip("u.csv", "a\n3\n", "v.csv", "a\n4\n"));
        assertThat(refusal(solve("response: t.zip")).get(0))
                .contains("'u.csv', 'v.csv'", "write {file: t.zip, part: u.csv}");
        assertThat(matrix("{file: t.zip, part: v.csv}").column(0)).containsExactly(4);
    }

    private static byte[] npy(String type, String shape, byte[] data) {
        byte[] header = ("{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }\n")
                .getBytes(StandardCharsets.ISO_8859_1);
        return ByteBuffer.allocate(10 + header.length + data.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length)
                .put(header)
                .put(data)
                .array();
    }

    private static byte[] vector(int... entries) {
        byte[] data = new byte[entries.length];
        IntStream.range(0, data.length).forEach(k -> data[k] = (byte) entries[k]);
        return npy("|i1", data.length + ",", data);
    }

    private void writeSparse(String layout, String first, byte[] ofFirst, String second, byte[] ofSecond)
            throws IOException {
        write(
                "m.npz",
                zip(
                        "format.npy",
                        npy("|S3", "", layout.getBytes(StandardCharsets.US_ASCII)),
                        "shape.npy",
                        vector(2, 3),
                        "data.npy",
                        vector(7, 8, 9),
                        first + ".npy",
                        ofFirst,
                        second + ".npy",
                        ofSecond));
    }

    @Test
    void scipysMatricesStaySparse() throws IOException {
        double[][] expected = {{7, 0, 8}, {0, 0, 9}};
        writeSparse("csr", "indptr", vector(0, 2, 3), "indices", vector(0, 2, 2));
        assertThat(matrix("m.npz").values()).isInstanceOf(DMatrixSparseCSC.class);
        assertThat(entries(matrix("m.npz"))).isDeepEqualTo(expected);
        writeSparse("csc", "indptr", vector(0, 1, 1, 3), "indices", vector(0, 0, 1));
        assertThat(entries(matrix("m.npz"))).isDeepEqualTo(expected);
        writeSparse("coo", "row", vector(0, 0, 1), "col", vector(0, 2, 2));
        assertThat(entries(matrix("m.npz"))).isDeepEqualTo(expected);
        writeSparse("csr", "indptr", vector(0, 2, 3), "indices", vector(0, 3, 2));
        assertThat(refusal(solve("response: m.npz")).get(0)).contains("do not fit together");
    }

    @Test
    void oneOfSeveralArraysIsChosen() throws IOException {
        write("m.npz", zip("X.npy", vector(1, 2), "y.npy", vector(3, 4)));
        assertThat(refusal(solve("response: m.npz")).get(0)).contains("write {file: m.npz, part: X}");
        assertThat(matrix("{file: m.npz, part: y}").column(0)).containsExactly(3, 4);
    }

    @Test
    void libsvmIsKnownWithoutItsEnding() {
        write("train", "# made here\n-1\n+1 qid:3 1:0.5 3:2 # first\n\n2 2:4\n");
        assertThat(table("train").columnNames()).containsExactly("y", "1", "2", "3");
        assertThat(entries(table("train"))).isDeepEqualTo(new double[][] {{-1, 0, 0, 0}, {1, 0.5, 0, 2}, {2, 0, 4, 0}});
        assertThat(refusal(solve("features: train, response: [1]")).get(0)).contains("`response: y`");
        write("train", "1 1:1 2:1\n1 2:1 1:1\n");
        assertThat(refusal(solve("table: train, response: [1]")).get(0))
                .startsWith("train:2:")
                .contains("rise");
    }

    @ParameterizedTest
    @CsvSource({
        "BZh91AY&SY, bzip2",
        "MATLAB 5.0 MAT-file, MATLAB",
        "\u00d0\u00cf\021\u00e0, .xls",
        "\u0089HDF, HDF5",
        "PAR1\025x, Parquet",
        "%PDF-1.7, PDF"
    })
    void whatIsNoTableIsNamed(String start, String name) {
        write("d.bin", start.getBytes(StandardCharsets.ISO_8859_1));
        assertThat(refusal(solve("response: d.bin")).get(0)).contains("d.bin", name);
    }

    @Test
    void aPluginsFormatGetsTheOptionsAndThePlacesOfATable() {
        DataFormat pairs = new DataFormat() {
            @Override
            public Description description() {
                return new Description("pairs", "NAME=VALUE on each line.", "", "", List.of());
            }

            @Override
            public List<String> endings() {
                return List.of(".pairs");
            }

            @Override
            public void read(DataFile file) throws IOException {
                try (BufferedReader text = file.text()) {
                    file.give(
                            List.of("name", "value"),
                            text.lines().map(line -> List.of(line.split("="))).iterator());
                }
            }
        };
        Installation installed = Installation.load(List.of(), registry -> registry.add(DataFormat.class, pairs));
        Path problem = write("p.yaml", "{problem: fit, response: {file: r.pairs, ignore: [name]}}");
        write("r.pairs", "#a=1\nTotal=1\n");
        assertThat(new ProblemFile(problem, List.of(), installed, installed.solver())
                        .solve(Monitor.NONE)
                        .facts())
                .containsEntry("variables", 2);
        write("r.pairs", "a=1\nb=two\n");
        assertThatThrownBy(() -> new ProblemFile(problem, List.of(), installed, installed.solver()))
                .hasMessageContaining("r.pairs:3");
    }
}
