package org.proxsplit.runtime.data;

import io.vavr.collection.Seq;
import io.vavr.control.Validation;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.proxsplit.api.input.Fault;

/** Keeps the matrices of some keys, so that they are read once. It is safe to share between threads. */
public final class MatrixCache {
    private final Predicate<String> isKept;
    private final Map<List<?>, Validation<Seq<Fault>, LabelledMatrix>> kept = new ConcurrentHashMap<>();

    /** Takes the test of which dotted keys are kept. */
    public MatrixCache(Predicate<String> isKept) {
        this.isKept = isKept;
    }

    Validation<Seq<Fault>, LabelledMatrix> get(
            String key, Object request, Supplier<Validation<Seq<Fault>, LabelledMatrix>> purpose) {
        return isKept.test(key) ? kept.computeIfAbsent(List.of(key, request), unused -> purpose.get()) : purpose.get();
    }
}
