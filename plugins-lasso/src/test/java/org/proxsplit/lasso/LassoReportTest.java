package org.proxsplit.lasso;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LassoReportTest extends LassoFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cross-validation | Coefficients;largest coefficients;Cross-validation
            segmentation     | Signal;segments
            """)
    void anExampleHasItsChartsAndNeedsNoOtherFile(String example, String shown) throws IOException {
        solve(example(example));
        assertPageShows(shown.split(";"));
    }

    @Test
    void aSpikeSurvivesThinning() throws IOException {
        write(
                "signal.csv",
                IntStream.range(0, 50_000)
                        .mapToObj(k -> k == 31_337 ? "900" : "0")
                        .collect(Collectors.joining("\n")));
        optimal("response: signal.csv, fusion: 1");
        assertThat(page()).contains(",900,", "\"isThinned\":true").hasSizeLessThan(600_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+A1", "-A1", "@SUM(A1)"})
    void aNameThatLooksLikeAFormulaIsGuardedAndReadsBack(String name) {
        write("table.csv", "y," + name + "\n1,1\n2,2\n");
        optimal("data: table.csv, response: y");
        assertThat(lines("coefficients").get(1)).startsWith("'" + name + ",");
        write("table.csv", "y,'" + name + "\n1,1\n2,2\n");
        optimal("data: table.csv, response: '" + name + "'");
    }
}
