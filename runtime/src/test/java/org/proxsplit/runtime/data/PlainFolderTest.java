package org.proxsplit.runtime.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.proxsplit.api.input.DataFolder;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Records;
import org.proxsplit.fixtures.FolderFixture;

class PlainFolderTest extends FolderFixture {
    private DataFolder open(Object value) {
        return new DataFiles(folder.resolve("problem.yaml"), (key, item) -> "", new MatrixCache(key -> false))
                .source("folder", value)
                .folder();
    }

    @Test
    void namesStayAsTheyAreAndBlankRowsArePassedOver() {
        write("grid/t.csv", "\uFEFF,\"a;b\"\r\n# 1 ,1.450\r\n,\r\n'=x,-inf\r\n01,\r\n");

        Records table = open("grid").table("t.csv", column -> column > 0);

        assertThat(open("grid").files()).containsExactly("t.csv");
        assertThat(table.names()).containsExactly("", "a;b");
        assertThat(table.texts().get(0)).containsExactly("# 1 ", "'=x", "01");
        assertThat(table.numbers().get(1)).containsExactly(1.45, Double.NEGATIVE_INFINITY, Double.NaN);
        assertThat(table.places().apply(2)).endsWith("t.csv:5");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {"''! is empty", "a;b|1;2! commas", "a,b|1! a cell for each", "a,b|1,\"1,5\"! not a number"})
    void aDamagedTableIsRefused(String rows, String reason) {
        write("grid/t.csv", rows.replace('|', '\n'));
        assertThatThrownBy(() -> open("grid").table("t.csv", column -> true))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aFileIsNoFolder() {
        write("t.csv", "a\n");
        assertThatThrownBy(() -> open("t.csv")).hasMessageContaining("there is no folder t.csv");
    }
}
