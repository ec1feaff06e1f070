package org.proxsplit.lasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LongSampleTest extends LassoFixture {
    /** The penalty leaves only the intercept, so all terms of a class are equal and their rounding adds up. The optimum is n times the entropy. */
    @Test
    void halfAMillionSortedRowsAreProvenInAFewSteps() {
        int n = 500_000;
        write("q.csv", "1\n-1\n".repeat(n / 2));
        write("y.csv", "1\n".repeat(n / 10 * 3) + "0\n".repeat(n / 10 * 7));

        Outcome fit = optimal(
                "loss: logistic, features: q.csv, response: y.csv, intercept: true, l1: 10", "--max-iterations", 2);

        assertOptimal(fit, -n * (0.3 * Math.log(0.3) + 0.7 * Math.log(0.7)), 1e-10);
        assertThat(fit.number("intercept")).isCloseTo(Math.log(3.0 / 7), within(1e-11));
    }
}
