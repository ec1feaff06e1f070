package org.proxsplit.api.input;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Refuses input, with every fault that was found in it. */
public final class InvalidInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Fault[] faults;

    /** Refuses for these faults. */
    public InvalidInputException(Iterable<Fault> faults) {
        this(io.vavr.collection.List.ofAll(faults).toJavaArray(Fault[]::new));
    }

    /** Refuses for these faults. */
    public InvalidInputException(Fault... faults) {
        super(Arrays.stream(faults).map(Fault::toString).collect(Collectors.joining("\n")));
        this.faults = faults.clone();
    }

    /** Returns the faults in the order in which they were found. */
    public List<Fault> faults() {
        return List.of(faults);
    }
}
