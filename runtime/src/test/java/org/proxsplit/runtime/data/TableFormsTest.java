package org.proxsplit.runtime.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.vavr.control.Validation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.NamedMatrix;

/** One table, with all that people put around it. */
class TableFormsTest extends DataFixture {
    private static final String ROWS = "1.5,2|3,-4.25|5,6|7.5,8|9,1|2,3.5";
    private static final double[][] VALUES = {{1.5, 2}, {3, -4.25}, {5, 6}, {7.5, 8}, {9, 1}, {2, 3.5}};

    private Outcome read(String value) {
        return solve("table: " + value + ", response: [1]");
    }

    private static String fixIn(String message) {
        Matcher fix = Pattern.compile("write (\\{file: [^}]*})").matcher(message);
        assertThat(fix.find()).as(message).isTrue();
        return fix.group(1);
    }

    /** Each decoration is drawn by itself, so every combination can occur. */
    @ParameterizedTest
    @MethodSource("seeds")
    void noDecorationChangesTheNumbersAndEachIsCounted(int seed) {
        Random random = new Random(seed);
        String delimiter = List.of(",", ";", "\t", "|").get(random.nextInt(4));
        boolean hasCommas = !delimiter.equals(",") && random.nextBoolean();
        DoubleFunction<String> number =
                value -> hasCommas ? Double.toString(value).replace('.', ',') : Double.toString(value);
        double[][] values = new double[6 + random.nextInt(random.nextBoolean() ? 5 : 300)][2 + random.nextInt(3)];
        Arrays.stream(values).forEach(row -> Arrays.setAll(row, j -> (random.nextInt(4000) - 1000) / 4.0 + 0.0625));
        int width = values[0].length;
        String index = List.of("none", "", "Unnamed: 0", "index", "X", "id").get(random.nextInt(6));
        boolean hasIndex = !index.equals("none");
        boolean hasTexts = random.nextBoolean();
        boolean hasSpacer = random.nextInt(4) == 0;
        String margin = delimiter.repeat(random.nextInt(4) == 0 ? 2 : 0);
        LineWriter line = (label, cells, text) -> margin
                + (hasIndex ? label + delimiter : "")
                + cells.get(0)
                + delimiter.repeat(hasSpacer ? 2 : 1)
                + String.join(delimiter, cells.subList(1, width))
                + (hasTexts ? delimiter + text : "");
        List<String> lines = new ArrayList<>();
        int leftOut = 0;
        if (random.nextBoolean()) {
            lines.addAll(List.of("Figures of the trial", ""));
            leftOut++;
        }
        lines.add(line.apply(
                index, IntStream.range(0, width).mapToObj(j -> "column " + j).toList(), "remark"));
        boolean hasNote = random.nextInt(3) == 0;
        for (int i = 0; i < values.length; i++) {
            lines.add(line.apply(
                            Integer.toString(i),
                            Arrays.stream(values[i]).mapToObj(number).toList(),
                            "\"a|b; \"\"c\"\", d\"")
                    + (hasNote && i == 1 ? delimiter + delimiter + "see below" : ""));
            if (random.nextInt(20) == 0) {
                lines.add("# checked by hand");
                leftOut++;
            }
        }
        if (hasIndex && random.nextBoolean()) {
            lines.add(line.apply(
                    "Total",
                    IntStream.range(0, width)
                            .mapToObj(j -> number.apply(Arrays.stream(values)
                                    .mapToDouble(row -> row[j])
                                    .sum()))
                            .toList(),
                    ""));
            leftOut++;
        }
        if (random.nextBoolean()) {
            lines.addAll(List.of("", "Source: our own survey of 2024"));
            leftOut++;
        }
        write("t.csv", String.join(random.nextBoolean() ? "\n" : "\r\n", lines));
        DataFiles files = new DataFiles(folder.resolve("p.yaml"), (key, item) -> "", new MatrixCache(key -> false));
        Validation<?, NamedMatrix> read = files.source(
                        "data", Map.of("file", "t.csv", "ignore", hasTexts ? List.of("remark") : List.of()))
                .table();
        String shown = String.join("\n", lines.subList(0, 7));
        assertThat(read.isValid()).as(() -> read.getError() + shown).isTrue();
        assertThat(entries(read.get())).as(shown).isDeepEqualTo(values);
        assertThat(files.leftOut())
                .as(shown)
                .isEqualTo(new LeftOut(
                        leftOut,
                        Stream.of(hasIndex, hasTexts, hasSpacer, hasNote)
                                .filter(is -> is)
                                .count()));
    }

    private interface LineWriter {
        String apply(String label, List<String> cells, String text);
    }

    static IntStream seeds() {
        return IntStream.range(0, 300);
    }

    @ParameterizedTest
    @ValueSource(strings = {"#NV", "#####", "#N/A N/A", "#WERT!", "#Н/Д", "#UNKNOWN"})
    void aRowThatBeginsWithAnErrorIsABadRow(String error) {
        write("t.csv", ("a,b|" + ROWS).replace("|5,", "|" + error + ",").replace('|', '\n'));
        assertThat(refusal(read("t.csv")).get(0)).startsWith("t.csv:4:").contains(error);
    }

    @Test
    void aNameMayBeginWithAHashAndARowMayBeCommentedOut() {
        write("t.csv", "unit,cost\n#1,5\n# 2,6\n#coal,7\ngas,8\n# prose, with a comma\n");
        assertThat(source("t.csv").records("cost"::equals).get().texts().get(0)).containsExactly("#1", "# 2", "gas");
        assertThat(source("{file: t.csv, comments: true}")
                        .records("cost"::equals)
                        .get()
                        .texts()
                        .get(0))
                .containsExactly("gas");
    }

    /** The file is in a folder and has an option already, which the advice must keep. */
    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
   a,b,"name: [first], it's"|1.5,2,x|3,-4.25,y|5,6,z|7.5,8,u|9,1,v|2,3.5,w ~ a
   X,b,c|1,2,7|2,-4.25,7|3,6,7|4,8,7|5,1,7|6,3.5,7                          ~ X
   a,b|1.5,2|3,-4.25|5,6|7.5,8|9,1|2,3.5|28,16.25                           ~ a
   ,a,b|p,1.5,2|q,3,-4.25|r,5,6|s,7.5,8|t,9,1|u,2,3.5|Total,1,1             ~ a
   a,b|1.5,2|3,-4.25|5,6|#5,6|7.5,8|9,1|2,3.5                               ~ none
   a;b|1.500;2|3;-4.250|5;6|7.500;8|9;1|2;3.500                             ~ a
   """)
    void theFixInAMessageWorksWhenPasted(String rows, String first) {
        write("my data/t.csv", ("junk|" + rows).replace('|', '\n'));
        String fix = fixIn(read("{file: my data/t.csv, skip: 1}").err());
        if (first.equals("none")) {
            assertThat(refusal(read(fix)).get(0)).contains("'#5' is not a number");
            return;
        }
        Outcome mended = read(fix);
        assertThat(mended.exit()).as(mended.err()).isZero();
        assertThat(mended.err()).isEmpty();
        assertThat(table(fix).columnNames().get(0)).isEqualTo(first);
        assertThat(table(fix).column(1)).containsExactly(2, -4.25, 6, 8, 1, 3.5);
    }

    @Test
    void aHeaderOfNumbersIsDoubted() {
        write("q.csv", ("400,402|" + ROWS).replace('|', '\n'));
        assertThat(entries(matrix(fixIn(solve("features: q.csv, response: [1, 2, 3, 4, 5, 6, 7]")
                        .err()))))
                .isDeepEqualTo(VALUES);
    }

    @Test
    void aPointBesideWholeNumbersMayMarkThousands() {
        write("t.txt", "a\tb\n1\t1.450\n2\t950\n");
        assertThat(refusal(read("t.txt")).get(0)).contains("1.45 or 1450");
        write("t.txt", "a\tb\n1\t1.451\n2\t950\n");
        assertThat(table(fixIn(read("t.txt").err())).column(1)).containsExactly(1451, 950);
        write("t.txt", "a\tb\n1\t1.450\n2\t950.000\n");
        assertThat(read("t.txt").err()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"New York,gas,50", "bus,heat", "cap,,,,,7"})
    void aShortRecordAfterABlankRowIsNoFooter(String last) {
        write("t.csv", "zone,unit,cost,a,b,c\nA,coal,1,2,3,4\n\n" + last + "\n\nSource: our own, 2024\n");
        assertThat(source("t.csv").records("cost"::equals).get().rows()).isEqualTo(2);
    }

    @Test
    void smallExamplesLoseNothing() {
        write("t.csv", "X,Y\n1,0\n2,1\n3,1\n");
        assertThat(table("t.csv").columns()).isEqualTo(2);
        write("t.csv", ",a,b\nShell,1,0\nBP,0,1\nTotal,4,5\nEni,5,6\n");
        assertThat(table("t.csv").rows()).isEqualTo(4);
        assertThat(read("t.csv").err()).isEmpty();
    }

    @Test
    void subtotalsAndMeansAreLeftOutAndTheSummaryCountsThem() {
        write(
                "t.csv",
                ",a,b|p,1.5,2|q,3,-4.25|North total,4.5,-2.25|r,5,6|s,7.5,8|t,9,1|u,2,3.5|South total,23.5,18.5|Grand Total,28,16.25|Mean,4.667,2.708|SD,3.1,4.3"
                        .replace('|', '\n'));
        assertThat(entries(table("t.csv"))).isDeepEqualTo(VALUES);
        assertThat(List.of(read("t.csv").number("rows_left_out"), read("t.csv").number("columns_left_out")))
                .containsExactly(5.0, 1.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 100_000})
    void labelledRowsArePairedByLabelAndATotalIsLeftOut(int rows) {
        write(
                "x.csv",
                IntStream.range(0, rows)
                        .mapToObj(i -> "\"r" + i + "\"," + i + ".5\n")
                        .collect(Collectors.joining("", ",a\n", "")));
        write(
                "y.csv",
                IntStream.range(0, rows)
                        .mapToObj(i -> "r" + (rows - 1 - i) + "," + (rows - 1 - i) + "\n")
                        .collect(Collectors.joining("", ",y\n", "Total," + (long) rows * (rows - 1) / 2)));
        DataFiles files = new DataFiles(folder.resolve("p.yaml"), (key, item) -> "", new MatrixCache(key -> false));
        DataSource features = files.source("features", "x.csv");
        assertThat(features.read().rows()).isEqualTo(rows);
        assertThat(files.source("response", "y.csv")
                        .alignedWith(features)
                        .read()
                        .column(0))
                .containsExactly(IntStream.range(0, rows).asDoubleStream().toArray());
        assertThat(files.warnings().toString()).contains("matched by label", "{file: y.csv, pair_by: position}");
        assertThat(files.source("response", Map.of("file", "y.csv", "pair_by", "position"))
                        .alignedWith(features)
                        .read()
                        .column(0)[0])
                .isEqualTo(rows - 1);
    }

    @Test
    void aFolderIsReadInTheOrderOfItsNumbers() {
        write("rows/part10.csv", "a,b\n10,1\n");
        write("rows/part2.csv", "a,b\n2,1\n");
        write("rows/part3.txt", "a,b\n3,1\n");
        write("rows/about.txt", "Rows of the trial\nby day\n");
        assertThat(table("rows").column(0)).containsExactly(2, 3, 10);
        assertThat(read("rows").err()).contains("left out", "'about.txt'");
        assertThat(source("rows").cells().get().numbers().get(0)).containsExactly(2, 3, 10);
    }

    @Test
    void aCounterMayRunOnThroughAFolder() {
        write("rows/1.csv", "id,a\n1,5\n2,6\n3,7\n");
        write("rows/2.csv", "id,a\n4,8\n");
        assertThat(entries(table("rows"))).isDeepEqualTo(new double[][] {{5}, {6}, {7}, {8}});
    }

    @Test
    void aSubtotalFarDownALargeTableIsLeftOut() {
        write(
                "t.csv",
                IntStream.range(0, 100_000)
                        .mapToObj(i -> (i == 50_000 ? "Subtotal,50000,125000\n" : "") + "r" + i + ",1,2.5\n")
                        .collect(Collectors.joining("", ",a,b\n", "")));
        assertThat(table("t.csv").rows()).isEqualTo(100_000);
    }

    @Test
    void aNameInAProblemFileKeepsItsSpellingAndMayFollowATab() {
        write("t.csv", "1.1,1.10,01,1\n5,6,7,8\n");
        assertThat(solve(
                                write(
                                        "p.yaml",
                                        "problem:\tfit\nresponse: [01,\t1.10]\t# two\ntable: {file: t.csv, ignore: [1.10, 01]}\n"))
                        .exit())
                .isZero();
        assertThat(lines("rows")).containsExactly("1.1,1", "5.0,8.0");
        assertThat(coefficients()).containsExactly(new double[] {1, 1.1}, within(1e-6));
    }
}
