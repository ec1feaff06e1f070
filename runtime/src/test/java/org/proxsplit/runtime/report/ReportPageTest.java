package org.proxsplit.runtime.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.solve.Plan;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.solve.Status;
import org.proxsplit.api.study.Chart;
import org.proxsplit.api.study.Gallery;
import org.proxsplit.api.study.Report;
import org.proxsplit.runtime.FitFixture;

class ReportPageTest extends FitFixture {
    private String page(Status status, Certificate certificate, UnaryOperator<Report> change) {
        Plan plan = new Plan("admm", "", "", "", "", Map.of(), List.of(), 1);
        Report report = new Report(new Solution(status, "", certificate, plan, 1, List.of()), Map.of(), List.of());
        return ReportPage.of(read(starter("fit")), change.apply(report), List.of());
    }

    private static Certificate bounded(double objective, double bound) {
        return new Certificate(Estimate.UNKNOWN, objective, bound, 1, 0, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            OPTIMAL         | no solution is below 200,000, so this one is within 2.5% of the best
            APPROXIMATE     | An approximate answer
            ITERATION_LIMIT | raise --max-iterations
            TIME_LIMIT      | raise --time-limit
            INTERRUPTED     | the best point so far
            DIVERGED        | Do not use the tables
            INFEASIBLE      | cannot all hold
            UNBOUNDED       | has no limit
            """)
    void eachStatusIsSaidInPlainWords(Status status, String words) {
        String page = page(status, bounded(205_000, 200_000), report -> report);
        assertThat(page).contains(words);
        assertThat(page.contains("It is proven")).isEqualTo(status != Status.INFEASIBLE && status != Status.UNBOUNDED);
    }

    @Test
    void aSimulatedMeanIsNotCalledProven() {
        UnaryOperator<Report> simulated = report -> report.withFact(Report.OBJECTIVE_ERROR, 3.0);
        assertThat(page(Status.APPROXIMATE, bounded(110, 100), simulated))
                .contains("110, give or take 3", "a gap of 10%")
                .doesNotContain("It is proven");
        assertThat(page(Status.APPROXIMATE, bounded(99, 100), simulated)).contains("below that by chance");
    }

    @ParameterizedTest
    @EnumSource(Chart.Style.class)
    void aLongTraceIsThinnedAndItsNameStaysText(Chart.Style style) {
        int count = style == Chart.Style.RULE ? 1 : 100_000;
        double[] high = IntStream.range(0, count)
                .mapToDouble(k -> 2 + Math.sin(k / 5e3))
                .toArray();
        Chart.Trace trace = new Chart.Trace("<b>&", style, Chart.positions(0, count), new double[count], high);
        Chart.Trace line = Chart.Trace.line("line", new double[] {0, 1, 2}, new double[] {1, Double.NaN, 2});
        Chart chart = new Chart("Title", Chart.Axis.linear("x"), Chart.Axis.linear("y"), List.of(trace, line));
        assertThat(page(
                        Status.OPTIMAL,
                        bounded(1, 1),
                        report -> report.showing(() -> List.of(new Gallery("G", "A note.", List.of(chart))))))
                .contains("\\u003cb\\u003e\\u0026", "A note.")
                .doesNotContain("<b>", ",NaN,")
                .as("a page with fewer than 10 characters for each point")
                .hasSizeLessThan(1_000_000);
    }
}
