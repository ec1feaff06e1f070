package org.proxsplit.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.proxsplit.api.input.Records;
import org.proxsplit.fixtures.FileFixture;
import org.proxsplit.runtime.data.DataFiles;
import org.proxsplit.runtime.data.MatrixCache;

/** Apache Arrow wrote the files, in row groups of two. In each, y = 2x for x = 1.5, 2 and 4. */
class ParquetFormatTest extends FileFixture {
    @Override
    protected String kind() {
        return "lasso";
    }

    private byte[] copy(String name) throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/" + name)) {
            byte[] bytes = in.readAllBytes();
            write(name, bytes);
            return bytes;
        }
    }

    private Records cells(String name) {
        return new DataFiles(
                        folder.resolve("p.yaml"),
                        (key, item) -> "",
                        new MatrixCache(key -> false),
                        List.of(new ParquetFormat()))
                .source("data", name)
                .cells()
                .get();
    }

    @ParameterizedTest
    @ValueSource(strings = {"snappy", "gzip", "zstd", "lz4"})
    void eachCodecIsReadAndTheIndexLeftOut(String codec) throws IOException {
        copy(codec + ".parquet");
        assertThat(solve("data: " + codec + ".parquet, response: y").number("columns_left_out"))
                .isOne();
        assertThat(coefficients()).containsExactly(new double[] {2}, within(1e-6));
    }

    @Test
    void typesBecomeTheirUsualSpelling() throws IOException {
        copy("types.parquet");
        copy("int96.parquet");
        Records table = cells("types.parquet");
        assertThat(table.names()).containsExactly("time", "day", "price", "flag", "name", "big");
        assertThat(table.texts().get(0))
                .containsExactly("2024-01-31 12:30", "2024-01-31 13:00:05", "")
                .isEqualTo(cells("int96.parquet").texts().get(0));
        assertThat(table.texts().get(1).get(0)).isEqualTo("2024-02-29");
        assertThat(table.numbers().get(2)).containsExactly(1.25, -3.5, 0);
        assertThat(table.numbers().get(3)).containsExactly(1, 0, 1);
        assertThat(table.texts().get(4)).containsExactly("#größe", "a,b", "");
        assertThat(table.numbers().get(5)[0]).isEqualTo(4e9);
    }

    /** The features have the default index of pandas, and the response the reverse of that. */
    @Test
    void theIndexOfPandasNamesTheRows() throws IOException {
        for (String name : List.of("features", "response", "named")) {
            copy(name + ".parquet");
        }
        assertThat(solve("features: features.parquet, response: response.parquet")
                        .err())
                .contains("matched by label");
        assertThat(coefficients()).containsExactly(new double[] {2}, within(1e-6));
        assertThat(solve("data: named.parquet, response: y").err()).contains("keep: [patient]");
        assertThat(coefficients()).containsExactly(new double[] {2}, within(1e-6));
    }

    @Test
    void aDamagedFileIsRefused() throws IOException {
        byte[] whole = copy("zstd.parquet");
        write("cut.parquet", Arrays.copyOf(whole, whole.length - 9));
        assertThat(refusal(solve("data: cut.parquet, response: y")).get(0))
                .contains("cut.parquet", "not a whole Parquet file");
    }
}
