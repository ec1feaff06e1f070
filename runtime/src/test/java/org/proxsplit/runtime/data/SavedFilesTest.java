package org.proxsplit.runtime.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.proxsplit.fixtures.Workbooks.row;
import static org.proxsplit.fixtures.Workbooks.workbook;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.proxsplit.api.input.NamedMatrix;

/** Workbooks, folders, large tables and the limits on them. */
class SavedFilesTest extends DataFixture {

    @Test
    void aSheetMayBeNamedAndLieAnywhere() throws IOException {
        write(
                "book.xlsx",
                workbook(
                        row(1, "read me"),
                        row(2, "Trial 7") + row(4, "x", " Y ") + row(5, 1.125, "=2.25") + row(7, 2, 4)));
        assertThat(entries(table("{file: book.xlsx, sheet: data}")))
                .isDeepEqualTo(new double[][] {{1.125, 2.25}, {2, 4}});
        assertThat(table("{file: book.xlsx, sheet: data}").columnNames()).containsExactly("x", "Y");
        assertThat(refusal(solve("table: {file: book.xlsx, sheet: Dta}, response: [1]"))
                        .get(0))
                .contains("did you mean 'Data'");

        write("book.xlsx", workbook("", row(4, "x", "y") + row(5, 1, 2) + row(6, 2, "four")));
        assertThat(refusal(solve("table: book.xlsx, response: [1]")).get(0))
                .startsWith("book.xlsx:6:")
                .contains("column 4 ('y')");
        write("book.xlsx", workbook(row(1, "x", "y") + row(2, 1, 3), row(1, "x", "y") + row(2, 1, 2)));
        assertThat(optimal("table: book.xlsx, response: [1]").err()).contains("2 sheets", "sheet: Notes");
        write("book.xlsx", Arrays.copyOf(workbook("", ""), 300));
        assertThat(refusal(solve("table: book.xlsx, response: [1]")).get(0)).contains("book.xlsx", "not a whole");
    }

    @Test
    void aFormulaWithNoSavedValueIsRefused() throws IOException {
        write(
                "book.xlsx",
                workbook(
                        "", row(1, "x", "y") + row(2, 1, 2) + "<row r=\"3\"><c r=\"C3\"><f>C2*2</f><v></v></c></row>"));
        assertThat(refusal(solve("table: book.xlsx, response: [1]")).get(0))
                .startsWith("book.xlsx:3:")
                .contains("C3", "no saved value");
    }

    @Test
    void flagsAreOnesAndZeros() {
        write("flags.csv", "on,y\nTrue,3\nFALSE,7\ntrue,5\n");
        assertThat(table("flags.csv").column(0)).containsExactly(1, 0, 1);
    }

    @Test
    void aFolderIsOneTableWhoseColumnsAreMatchedByName() throws IOException {
        Files.createDirectory(folder.resolve("rows"));
        write("rows/1.csv", "a,b,y\n1,0,2\n");
        write("rows/2.csv", "y;b;a\n3;1;0\n5;1;1\n");
        write("rows/3.csv", "a,b,y\n");
        write("rows/_SUCCESS", "");
        assertThat(entries(table("rows"))).isDeepEqualTo(new double[][] {{1, 0, 2}, {0, 1, 3}, {1, 1, 5}});
        write("rows/4.csv", "a,c,y\n1,1,1\n");
        assertThat(refusal(solve("table: rows, response: [1]")).get(0)).contains("4.csv", "no column 'b'");
    }

    /** Rows are long enough for the direct reader, and y = 2x. */
    private static String largeTable(String delimiter, String end, String decimal) {
        return IntStream.range(0, 60_000)
                .mapToObj(k -> String.join(delimiter, "\"row " + k + "\"", k + decimal + "25", 2 * k + decimal + "5e0"))
                .collect(Collectors.joining(
                        end, "\ufeff# made here" + end + String.join(delimiter, "", "x", "y") + end, end + end));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {",|10|.", ";|13|,"})
    void aLargeTableIsReadExactly(String delimiter, int end, String decimal) {
        write("large.csv", largeTable(delimiter, end == 10 ? "\n" : "\r\n", decimal));
        NamedMatrix read = table("large.csv");
        assertThat(read.columnNames()).containsExactly("x", "y");
        assertThat(read.column(0))
                .containsExactly(
                        IntStream.range(0, 60_000).mapToDouble(k -> k + 0.25).toArray());
        assertThat(read.column(1))
                .containsExactly(
                        IntStream.range(0, 60_000).mapToDouble(k -> 2 * k + 0.5).toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"NA", "", "1e999", "1f", "0x10", "1-2"})
    void aBadCellFarDownALargeTableIsLocated(String cell) {
        write("large.csv", largeTable(",", "\n", ".").replace(",50000.25,", "," + cell + ","));
        assertThat(refusal(solve("table: large.csv, response: [1]")))
                .singleElement()
                .asString()
                .startsWith("large.csv:50003:")
                .contains("column 2 ('x')");
    }

    @Test
    void whatExpandsWithoutMeasureIsRefused() throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("bomb.csv.gz")))) {
            byte[] line = ("#" + " ".repeat(1 << 20) + "\n").getBytes(StandardCharsets.UTF_8);
            for (int k = 0; k < 140; k++) {
                out.write(line);
            }
        }
        assertThat(refusal(solve("response: bomb.csv.gz")).get(0)).contains("bomb.csv.gz", "expands");
        write("bomb.xlsx", workbook("", " ".repeat(140 << 20)));
        assertThat(refusal(solve("response: bomb.xlsx")).get(0)).contains("bomb.xlsx", "expands");
    }
}
