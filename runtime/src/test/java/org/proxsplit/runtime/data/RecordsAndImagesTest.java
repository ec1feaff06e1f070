package org.proxsplit.runtime.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.Seq;
import io.vavr.control.Validation;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Records;

class RecordsAndImagesTest extends DataFixture {
    private Validation<Seq<Fault>, Records> records(String value) {
        return source(value).records(name -> !name.equals("zone"));
    }

    private List<String> faults(String value) {
        return records(value).getError().map(Fault::toString).toJavaList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"z.csv", "[{zone: north, cost: 1.5, limit: .inf}, {zone: '007', cost: -2}]"})
    void recordsHoldTextsBlanksAndInfinities(String value) {
        write("z.csv", "zone;cost;limit\nnorth;1,5;inf\n007;-2;\n");
        Records records = records(value).get();
        assertThat(records.names()).containsExactly("zone", "cost", "limit");
        assertThat(records.texts().get(0)).containsExactly("north", "007");
        assertThat(records.numbers().get(1)).containsExactly(1.5, -2);
        assertThat(records.numbers().get(2)).containsExactly(Double.POSITIVE_INFINITY, Double.NaN);
    }

    @Test
    void aFaultyRecordIsLocated() {
        write("z.csv", "zone,cost\nnorth,1\nsouth,dear\n");
        assertThat(faults("z.csv")).singleElement().asString().contains("z.csv:3", "column 2 ('cost')", "'dear'");
        assertThat(faults("[{zone: a, cost: 1}, {zone: b, cost: dear}]"))
                .singleElement()
                .asString()
                .contains("item 1", "'dear'");
        assertThat(faults("absent.csv")).singleElement().asString().contains("there is no file");
    }

    @Test
    void onlyBoundsMayBeInfinite() {
        write("b.csv", "1\n-inf\n");
        assertThat(source("b.csv").readBounds().column(0)).containsExactly(1, Double.NEGATIVE_INFINITY);
        assertThat(source("b.csv").faults()).singleElement().asString().contains("b.csv:2", "not finite");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[[1, 2], [3]] | row 2 has 1 value",
                "[1, two] | entry 2: 'two' is not a number",
                "[] | empty list",
                "7 | write [7]",
                "hdfs://cluster/rows | only by Spark"
            })
    void aFaultyValueSaysWhatToWrite(String value, String message) {

        assertThat(source(value).faults()).singleElement().asString().contains(message);
    }

    private double[][] saved(BufferedImage image) throws IOException {
        ImageIO.write(image, "png", folder.resolve("a.png").toFile());
        return entries(matrix("a.png"));
    }

    @Test
    void greyLevelsRunFromZeroToOneRowByRow() throws IOException {
        BufferedImage deep = new BufferedImage(2, 2, BufferedImage.TYPE_USHORT_GRAY);
        deep.getRaster().setSamples(0, 0, 2, 2, 0, new int[] {0, 65_535, 13_107, 1});
        assertThat(saved(deep)).isDeepEqualTo(new double[][] {{0, 1}, {0.2, 1.0 / 65_535}});
        BufferedImage indexed = new BufferedImage(2, 1, BufferedImage.TYPE_BYTE_INDEXED);
        indexed.setRGB(1, 0, 0xff333333);
        assertThat(saved(indexed)).isDeepEqualTo(new double[][] {{0, 0.2}});
    }

    /** The weights are those of ITU-R BT.601. */
    @Test
    void coloursBecomeTheirLumaWithAWarning() throws IOException {
        BufferedImage image = new BufferedImage(1, 3, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, 1, 3, new int[] {0xff0000, 0x00ff00, 0x0000ff}, 0, 1);
        assertThat(saved(image)).isDeepEqualTo(new double[][] {{0.299}, {0.587}, {0.114}});
        assertThat(optimal("response: a.png").err()).contains("is in colour");
        write("a.png", Arrays.copyOf(Files.readAllBytes(folder.resolve("a.png")), 40));
        assertThat(source("a.png").faults()).singleElement().asString().contains("not a whole PNG");
    }
}
