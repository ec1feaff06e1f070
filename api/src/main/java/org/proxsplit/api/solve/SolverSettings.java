package org.proxsplit.api.solve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;

/** The {@code solver:} block of a problem file, as an immutable value. */
public final class SolverSettings {
    /** The key of the block, under which its faults are reported. */
    public static final String KEY = "solver";

    /** The algorithm name that leaves the choice to the solver. */
    public static final String AUTO = "auto";

    public static final Parameter<String> ALGORITHM = Parameter.text(
                    "algorithm", "The method to run, or auto to have one chosen.")
            .withDefault(AUTO);
    public static final Parameter<Double> TOLERANCE = Parameter.number(
                    "tolerance", Range.atLeast(1e-15).below(1), "The relative error that `optimal` promises.")
            .withDefault(1e-6);
    public static final Parameter<Long> MAX_ITERATIONS = Parameter.integer(
                    "max_iterations", Range.atLeast(0), "The most steps in each solve.")
            .withDefault(1_000_000L);
    public static final Parameter<Double> TIME_LIMIT =
            Parameter.number("time_limit", Range.atLeast(0), "The most seconds for all solves together.");
    public static final Parameter<Long> THREADS = Parameter.integer(
            "threads", Range.atLeast(1).atMost(4096), "How many threads to use; all processors if not given.");
    public static final Parameter<Map<String, Object>> PARAMETERS =
            Parameter.mapping("parameters", "The algorithm's own keys.");
    public static final Parameter<Map<String, Object>> ITERATION = Parameter.mapping(
            "iteration",
            "The key `scheme` (halpern for a polyhedral problem, else relaxed) and that scheme's own keys.");
    public static final Parameter<Boolean> POLISH = Parameter.flag(
                    "polish", "Let the problem sharpen its bound and its answer by an exact solve on the active set.")
            .withDefault(true);
    public static final Parameter<Boolean> ALLOW_UNSAFE = Parameter.flag(
                    "allow_unsafe", "Run, with a warning, on parameters that fail a convergence condition.")
            .withDefault(false);

    /** Every key of the block. */
    public static final List<Parameter<?>> KEYS = List.of(
            ALGORITHM, TOLERANCE, MAX_ITERATIONS, TIME_LIMIT, THREADS, PARAMETERS, ITERATION, POLISH, ALLOW_UNSAFE);

    /** The settings of an empty block. */
    public static final SolverSettings DEFAULTS = new SolverSettings(Map.of());

    private final Map<String, Object> plain;
    private final Arguments arguments;

    private SolverSettings(Map<String, Object> plain) {
        this.plain = plain;
        this.arguments = Arguments.of(KEYS, plain);
    }

    /** Reads a block and reports every fault. A faulty value counts as not given. */
    public static SolverSettings bind(Map<String, ?> block, Consumer<Fault> faults) {
        Arguments bound = Arguments.bind(KEYS, block, fault -> faults.accept(fault.under(KEY)));
        Map<String, Object> valid = new HashMap<>();
        KEYS.forEach(key -> bound.given(key).ifPresent(value -> valid.put(key.name(), value)));
        return new SolverSettings(valid);
    }

    /**
     * Returns these settings with one value changed.
     *
     * @throws InvalidInputException if the value is out of range
     */
    public <T> SolverSettings with(Parameter<T> key, T value) {
        Map<String, Object> changed = new HashMap<>(plain);
        changed.put(key.name(), value);
        return new SolverSettings(changed);
    }

    /** Returns the value of a key that has a default. */
    public <T> T get(Parameter<T> key) {
        return arguments.get(key);
    }

    /** Returns the value of a key if it was given. */
    public <T> Optional<T> given(Parameter<T> key) {
        return arguments.given(key);
    }
}
