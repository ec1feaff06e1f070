package org.proxsplit.testkit;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs checks as JUnit Jupiter tests. Extend one of its subclasses, or this for many instances at once. */
public abstract class Contract {
    /** For JUnit. */
    protected Contract() {}

    /** Returns the checks to run. */
    protected abstract List<Check> checks();

    /** Returns one test for each check. */
    @TestFactory
    public final Stream<DynamicTest> contract() {
        return checks().stream()
                .map(check -> DynamicTest.dynamicTest(check.promise(), () -> {
                    try {
                        check.body().run();
                    } catch (AssertionError broken) {
                        // Build tools show the message, but not the name of a dynamic test.
                        throw new AssertionError(
                                "broken promise, \"" + check.promise() + "\": " + broken.getMessage(), broken);
                    }
                }));
    }

    /** Returns checks with the name of their subject in front. */
    protected static Stream<Check> named(String subject, List<Check> checks) {
        return checks.stream().map(check -> new Check(subject + " " + check.promise(), check.body()));
    }
}
