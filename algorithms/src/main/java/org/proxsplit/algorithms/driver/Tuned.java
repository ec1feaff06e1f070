package org.proxsplit.algorithms.driver;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.proxsplit.api.algorithm.Tuning;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.plugin.Contribution;

/** An algorithm or scheme with the user's parameters for it. It records what that chooses, and the conditions that fail. */
final class Tuned<T extends Contribution> implements Tuning {
    private final T owner;
    private final String section;
    private final Workers workers;
    private final Arguments arguments;
    private final Map<String, Double> chosen = new LinkedHashMap<>();
    private final List<Fault> failures = new ArrayList<>();

    Tuned(T owner, Map<String, Object> values, String section, Workers workers) {
        this.workers = workers;
        this.owner = owner;
        this.section = section;
        this.arguments = Arguments.of(owner.description().parameters(), values);
    }

    T owner() {
        return owner;
    }

    String name() {
        return owner.description().name();
    }

    Map<String, Double> chosen() {
        return chosen;
    }

    List<Fault> failures() {
        return failures;
    }

    @Override
    public Arguments arguments() {
        return arguments;
    }

    @Override
    public double choose(Parameter<Double> parameter, DoubleSupplier choice) {
        double value = arguments.given(parameter).orElseGet(choice::getAsDouble);
        chosen.put(parameter.name(), value);
        return value;
    }

    @Override
    public void require(boolean holds, Parameter<?> culprit, Supplier<String> failure) {
        if (!holds) {
            failures.add(Fault.at(culprit, name() + " " + failure.get()).under(section));
        }
    }

    @Override
    public Workers workers() {
        return workers;
    }
}
