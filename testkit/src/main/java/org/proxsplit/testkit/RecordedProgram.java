package org.proxsplit.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.proxsplit.api.power.StagedProgram;
import org.proxsplit.api.power.Stages;

/** A programme that checks and notes each call. Its steps have two hours. */
final class RecordedProgram implements StagedProgram, Stages {
    final List<String> calls = new ArrayList<>();

    private final int[] parents;
    private final List<Integer> nodes = new ArrayList<>();
    private final Set<String> quantities = new HashSet<>();

    RecordedProgram(int[] parents) {
        this.parents = parents;
    }

    private void note(String call, double... numbers) {
        PlainVectors.require(Arrays.stream(numbers).allMatch(Double::isFinite), "%s is given %s", call, numbers);
        calls.add(call + Arrays.toString(numbers));
    }

    private void bounds(String what, double lower, double upper) {
        PlainVectors.require(
                upper - lower >= 0, "no number lies between the bounds %s and %s of %s", lower, upper, what);
        calls.add(what + lower + upper);
    }

    private void use(String what, int node, int variable, double factor) {
        PlainVectors.require(
                variable >= 0 && variable < nodes.size(),
                "%s uses the variable %s, which was never added",
                what,
                variable);
        PlainVectors.require(
                isSinglePath()
                        || nodes.get(variable) == ROOT
                        || IntStream.iterate(node, at -> at != ROOT, this::parent)
                                .anyMatch(at -> at == nodes.get(variable)),
                "%s at node %s uses a variable of node %s, which is not known there",
                what,
                node,
                nodes.get(variable));
        note(what, node, variable, factor);
    }

    private int add(int node) {
        nodes.add(node);
        return nodes.size() - 1;
    }

    private void name(String quantity) {
        PlainVectors.require(quantities.add(quantity), "two quantities are called %s", quantity);
    }

    @Override
    public int size() {
        return parents.length;
    }

    @Override
    public int parent(int node) {
        return parents[node];
    }

    @Override
    public boolean isLeaf(int node) {
        return Arrays.stream(parents).noneMatch(parent -> parent == node);
    }

    @Override
    public boolean isSinglePath() {
        return parents[size() - 1] == size() - 2;
    }

    @Override
    public double hours(int node) {
        return 2;
    }

    @Override
    public Stages stages() {
        return this;
    }

    @Override
    public int[] variables(String quantity, IntToDoubleFunction lower, IntToDoubleFunction upper) {
        name(quantity);
        IntStream.range(0, size())
                .forEach(node -> bounds(quantity, lower.applyAsDouble(node), upper.applyAsDouble(node)));
        return find("", quantity);
    }

    @Override
    public int decision(String quantity, double lower, double upper) {
        name(quantity);
        bounds(quantity, lower, upper);
        return add(ROOT);
    }

    @Override
    public void addCost(int variable, double linear, double quadratic) {
        PlainVectors.require(quadratic >= 0, "a quadratic cost is %s", quadratic);
        note("a cost", variable, linear, quadratic);
    }

    @Override
    public void addFixedCost(double cost) {
        note("a fixed cost", cost);
    }

    @Override
    public Row row(String name, int node, double lower, double upper) {
        bounds(name, lower, upper);
        return new Row() {
            @Override
            public Row add(int variable, double coefficient) {
                use("the row " + name, node, variable, coefficient);
                return this;
            }
        };
    }

    @Override
    public void inject(String bus, int node, int variable, double factor) {
        use("the bus " + bus, node, variable, factor);
    }

    @Override
    public void addDemand(String bus, int node, double power) {
        note("the demand of " + bus, node, power);
    }

    @Override
    public void addBranch(String from, String to, int[] flows, double impedance, IntToDoubleFunction shift) {
        IntStream.range(0, size())
                .forEach(node -> use(
                        "the branch from " + from + " to " + to,
                        node,
                        flows[node],
                        impedance + shift.applyAsDouble(node)));
    }

    @Override
    public void count(String total, int variable, double coefficient) {
        note("the total " + total, variable, coefficient);
    }

    @Override
    public void limit(String total, double lower, double upper, boolean onEveryPath) {
        bounds(total, lower, upper);
    }

    @Override
    public int[] find(String unit, String quantity) {
        return IntStream.range(0, size()).map(this::add).toArray();
    }
}
