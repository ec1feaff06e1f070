package org.proxsplit.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks, dates, large tables and the limits on them. */
class SavedFilesTest extends EnergyFixture {
    private static final String MAIN = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /** Returns a workbook with the sheets Notes and Data. In its cells, the style 1 is a date. */
    private static byte[] workbook(String notes, String data) throws IOException {
        BiFunction<String, String, String> relation = (kind, target) -> "<Relationship Id=\"" + target + "\" Type=\""
                + RELATIONS + "/" + kind + "\" Target=\"" + target + "\"/>";
        BiFunction<String, String, String> part = (name, type) -> "<Override PartName=\"/xl/" + name
                + ".xml\" ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml." + type
                + "+xml\"/>";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                        "<Types xmlns=\"http://schemas.openxmlformats.org/package/2006/content-types\">"
                                + part.apply("workbook", "sheet.main") + part.apply("styles", "styles") + "</Types>",
                "xl/workbook.xml",
                        "<workbook " + MAIN + " xmlns:r=\"" + RELATIONS
                                + "\"><sheets><sheet name=\"Notes\" sheetId=\"1\" r:id=\"a.xml\"/><sheet name=\"Data\" sheetId=\"2\" r:id=\"b.xml\"/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                        "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
                                + relation.apply("worksheet", "a.xml") + relation.apply("worksheet", "b.xml")
                                + "</Relationships>",
                "xl/styles.xml",
                        "<styleSheet " + MAIN
                                + "><cellXfs count=\"2\"><xf numFmtId=\"0\"/><xf numFmtId=\"14\"/></cellXfs></styleSheet>",
                "xl/a.xml", "<worksheet " + MAIN + "><sheetData>" + notes + "</sheetData></worksheet>",
                "xl/b.xml", "<worksheet " + MAIN + "><sheetData>" + data + "</sheetData></worksheet>");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> entry : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    /** Returns a row that begins in column C. A cell is a text, a number, a date after @, or a sum after =. */
    private static String row(int number, Object... cells) {
        return IntStream.range(0, cells.length)
                .mapToObj(k -> {
                    String text = cells[k].toString();
                    String body = cells[k] instanceof Number
                            ? "><v>" + text + "</v>"
                            : text.startsWith("@")
                                    ? " s=\"1\"><v>" + text.substring(1) + "</v>"
                                    : text.startsWith("=")
                                            ? "><f>0+" + text.substring(1) + "</f><v>" + text.substring(1) + "</v>"
                                            : " t=\"inlineStr\"><is><t>" + text + "</t></is>";
                    return "<c r=\"" + (char) ('C' + k) + number + "\"" + body + "</c>";
                })
                .collect(Collectors.joining("", "<row r=\"" + number + "\">", "</row>"));
    }

    @Test
    void aSheetMayBeNamedAndLieAnywhere() throws IOException {
        write(
                "book.xlsx",
                workbook(
                        row(1, "read me"),
                        row(2, "Trial 7") + row(4, "x", " Y ") + row(5, 1.125, "=2.25") + row(7, 2, 4)));
        optimal("data: {file: book.xlsx, sheet: data}, response: y");
        assertThat(coefficients()).containsExactly(new double[] {2}, within(1e-9));
        assertThat(refusal(solve("data: {file: book.xlsx, sheet: Dta}, response: y"))
                        .get(0))
                .contains("did you mean 'Data'");

        write("book.xlsx", workbook("", row(4, "x", "y") + row(5, 1, 2) + row(6, 2, "four")));
        assertThat(refusal(solve("data: book.xlsx, response: y")).get(0))
                .startsWith("book.xlsx:6:")
                .contains("column 4 ('y')");
        write("book.xlsx", workbook(row(1, "x", "y") + row(2, 1, 3), row(1, "x", "y") + row(2, 1, 2)));
        assertThat(optimal("data: book.xlsx, response: y").err()).contains("2 sheets", "sheet: 'Notes'");
        write("book.xlsx", Arrays.copyOf(workbook("", ""), 300));
        assertThat(refusal(solve("data: book.xlsx, response: y")).get(0)).contains("book.xlsx", "not a whole");
    }

    @Test
    void aFormulaWithNoSavedValueIsRefused() throws IOException {
        write(
                "book.xlsx",
                workbook(
                        "", row(1, "x", "y") + row(2, 1, 2) + "<row r=\"3\"><c r=\"C3\"><f>C2*2</f><v></v></c></row>"));
        assertThat(refusal(solve("data: book.xlsx, response: y")).get(0))
                .startsWith("book.xlsx:3:")
                .contains("C3", "no saved value");
    }

    @Test
    void flagsAreOnesAndZeros() {
        write("flags.csv", "on,y\nTrue,3\nFALSE,7\ntrue,5\n");
        optimal("data: flags.csv, response: y");
        assertThat(coefficients()).containsExactly(new double[] {4}, within(1e-9));
    }

    @Test
    void aFolderIsOneTableWhoseColumnsAreMatchedByName() throws IOException {
        Files.createDirectory(folder.resolve("rows"));
        write("rows/1.csv", "a,b,y\n1,0,2\n");
        write("rows/2.csv", "y;b;a\n3;1;0\n5;1;1\n");
        write("rows/3.csv", "a,b,y\n");
        write("rows/_SUCCESS", "");
        optimal("data: rows, response: y");
        assertThat(coefficients()).containsExactly(new double[] {2, 3}, within(1e-9));
        write("rows/4.csv", "a,c,y\n1,1,1\n");
        assertThat(refusal(solve("data: rows, response: y")).get(0)).contains("4.csv", "no column 'b'");
    }

    /** Day 45658 of a workbook is 1 January 2025. */
    @Test
    void aWorkbooksDatesAreDates() throws IOException {
        twoSteps();
        table("thermal", "zone,unit,cost,capacity,step|A,gas,10,100,|A,gas,30,100,2025-01-02");
        key(
                "demand",
                write("demand.xlsx", workbook("", row(1, "step", "A") + row(2, "@45659", 50) + row(3, "@45658", 50)))
                        .getFileName());
        assertOptimum(475);
    }

    /** The dear step is 2 March 2025, and in each spelling it is the later one. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "02/03/2025;28/02/2025",
                "3/2/25;2/28/25",
                "2.3.2025;28.2.2025",
                "2-Mar-25;28-Feb-25",
                "March 2, 2025;Feb. 28, 2025",
                "2 March 2025;28th February 2025",
                "2025/03/02 12:00 AM;2025-02-28T23:00Z",
                "2025-03-01 24:00;2025-03-01 1:00 pm"
            })
    void datesInTheirUsualSpellings(String later, String earlier) {
        twoSteps();
        table("thermal", "zone,unit,cost,capacity,step|A,gas,10,100,|A,gas,30,100,2025-03-02");
        table("demand", "step,A|\"" + later + "\",50|\"" + earlier + "\",50");
        assertOptimum(475);
    }

    @Test
    void doubtfulDatesAskForTheirOrder() {
        twoSteps();
        table("thermal", "zone,unit,cost,capacity,step|A,gas,10,100,|A,gas,30,100,Apr 2025");
        table("demand", "step,A|01/03/2025,50|01/04/2025,50");
        assertThat(refusal(solve(file())))
                .singleElement()
                .asString()
                .startsWith("demand.csv:2:")
                .contains("date_order");
        key("date_order", "day_first");
        assertOptimum(475);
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
        assertThat(optimal("data: large.csv, response: y").number("objective")).isLessThan(1e-12);
        assertThat(coefficients()).containsExactly(new double[] {2}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"NA", "", "1e999", "1f", "0x10", "1-2"})
    void aBadCellFarDownALargeTableIsLocated(String cell) {
        write("large.csv", largeTable(",", "\n", ".").replace(",50000.25,", "," + cell + ","));
        assertThat(refusal(solve("data: large.csv, response: y")))
                .singleElement()
                .asString()
                .startsWith("large.csv:50003:")
                .contains("column 2 ('x')");
    }

    @Test
    void aTableMayBeWiderThanASpreadsheet() {
        write("wide.csv", "0,".repeat(29_999) + "2\n" + "0,".repeat(29_999) + "1\n");
        optimal("features: wide.csv, response: [4, 2], l1: 5");
        assertThat(coefficients()).hasSize(30_000).endsWith(new double[] {1}, within(1e-9));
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
