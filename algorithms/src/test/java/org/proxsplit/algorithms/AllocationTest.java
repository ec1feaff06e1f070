package org.proxsplit.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.proxsplit.algorithms.scheme.Schemes;
import org.proxsplit.api.algorithm.AveragedMap;
import org.proxsplit.api.algorithm.Iteration;
import org.proxsplit.api.algorithm.IterationMap;
import org.proxsplit.api.problem.Estimate;

class AllocationTest {
    /** The vector path is measured by the benchmarks, because its objects vanish only in compiled code. */
    @ParameterizedTest
    @MethodSource("org.proxsplit.algorithms.ConvergenceTest#methodsAndSchemes")
    void aStepAllocatesNothing(String method, String scheme) {
        Iteration iteration = begin(
                Fixtures.map(method, Planted.forMethod(method, new Random(1)).form(), Map.of()), scheme);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        iteration.advance();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int step = 0; step < 1000; step++) {
            iteration.advance();
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(8 * 1000);
    }

    private static <S> Iteration begin(IterationMap<S> map, String scheme) {
        S start = map.stateAt(Estimate.UNKNOWN);
        return map instanceof AveragedMap<S> averaged
                ? Fixtures.begin(scheme, Map.of(), averaged, start)
                : Schemes.repeat(map, start);
    }
}
