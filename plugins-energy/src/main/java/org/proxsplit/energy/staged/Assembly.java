package org.proxsplit.energy.staged;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.power.StagedProgram;
import org.proxsplit.api.power.Stages;

/** Gathers what the units of a study write. */
public final class Assembly implements StagedProgram {
    /** The variables of one quantity: one for each node, or a single one at the root. */
    public record Family(Owner owner, String quantity, int[] variables, boolean isDecision) {}

    /** A bound on a total. */
    record Limit(Owner owner, String total, double lower, double upper, boolean onEveryPath) {}

    final Timeline timeline;
    final Intervals variables = new Intervals();
    final Intervals rows = new Intervals();
    final Terms entries = new Terms();

    /** Row 0 holds the linear costs, and row 1 the quadratic ones. */
    final Terms costs = new Terms();

    final Map<String, Terms> totals = new HashMap<>();
    final List<Limit> limits = new ArrayList<>();
    final List<VoltageLaw.Branch> branches = new ArrayList<>();
    final Map<Owner, Double> fixedCosts = new LinkedHashMap<>();

    /** The row of each bus at node 0. Those of the other nodes follow it. */
    final Map<String, Integer> buses = new LinkedHashMap<>();

    private final Map<Owner, Map<String, Family>> families = new LinkedHashMap<>();
    private final Map<String, Set<Owner>> byName = new HashMap<>();
    private Owner owner = new Owner("study", "", "");

    public Assembly(Timeline timeline) {
        this.timeline = timeline;
    }

    /** Adds a bus. All come before the first unit. */
    public void addBus(Owner bus) {
        if (buses.putIfAbsent(bus.name(), rows.size()) != null) {
            throw new IllegalArgumentException(
                    "there is already a zone or bus " + Wording.quote(bus.name()) + "; rename one of them");
        }
        IntStream.range(0, timeline.size()).forEach(node -> rows.add(new Intervals.Label(bus, "balance"), node, 0, 0));
    }

    /** Makes all that is written from now on belong to a unit, which can be found by its name. */
    public Assembly by(Owner unit) {
        owner = unit;
        alias(unit.name());
        return this;
    }

    /** Lets the present unit be found by another name too. */
    public void alias(String name) {
        byName.computeIfAbsent(name, any -> new LinkedHashSet<>()).add(owner);
    }

    /** Returns one quantity of a unit, if it has that. */
    public Optional<Family> family(Owner unit, String quantity) {
        return Optional.ofNullable(families.getOrDefault(unit, Map.of()).get(quantity));
    }

    /** Returns all quantities, by unit. */
    public Stream<Family> families() {
        return families.values().stream().flatMap(own -> own.values().stream());
    }

    /** Tells whether anything has been counted towards a total. */
    public boolean hasTerms(String total) {
        return totals.containsKey(total) && !totals.get(total).isEmpty();
    }

    /** Tells whether a unit has put a limit on a total without terms. */
    public boolean limitsNothing(Owner unit) {
        return limits.stream().anyMatch(limit -> limit.owner.equals(unit) && !hasTerms(limit.total));
    }

    @Override
    public Timeline stages() {
        return timeline;
    }

    @Override
    public int[] variables(String quantity, IntToDoubleFunction lower, IntToDoubleFunction upper) {
        Intervals.Label label = new Intervals.Label(owner, quantity);
        int[] added = new int[timeline.size()];
        Arrays.setAll(added, node -> variable(label, node, lower.applyAsDouble(node), upper.applyAsDouble(node)));
        register(new Family(owner, quantity, added.clone(), false));
        return added;
    }

    @Override
    public int decision(String quantity, double lower, double upper) {
        int added = variable(new Intervals.Label(owner, quantity), Stages.ROOT, lower, upper);
        register(new Family(owner, quantity, new int[] {added}, true));
        return added;
    }

    /** Bounds that cross become a row that cannot hold, so that the verdict names them. */
    int variable(Intervals.Label label, int node, double lower, double upper) {
        int added = variables.add(label, node, Math.min(lower, upper), upper);
        if (lower > upper) {
            entries.add(
                    rows.add(
                            new Intervals.Label(label.owner(), "lower bound on the " + label.name()),
                            node,
                            lower,
                            Double.POSITIVE_INFINITY),
                    added,
                    1);
        }
        return added;
    }

    private void register(Family family) {
        if (families.computeIfAbsent(owner, any -> new LinkedHashMap<>()).put(family.quantity(), family) != null) {
            throw new IllegalStateException(owner + " has two quantities called " + family.quantity());
        }
    }

    private double finite(double value, String what) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(what + " would be " + Wording.number(value)
                    + "; look for a value that is missing, infinite or divided by 0");
        }
        return value;
    }

    @Override
    public void addCost(int variable, double linear, double quadratic) {
        if (quadratic < 0) {
            throw new IllegalArgumentException(
                    "a quadratic cost is negative, so the study is not convex; make it 0 or more");
        }
        costs.add(0, variable, finite(linear, "a cost"));
        costs.add(1, variable, finite(quadratic, "a cost"));
    }

    @Override
    public void addFixedCost(double cost) {
        fixedCosts.merge(owner, finite(cost, "a cost"), Double::sum);
    }

    @Override
    public Row row(String name, int node, double lower, double upper) {
        int row = rows.add(new Intervals.Label(owner, name), node, lower, upper);
        return new Row() {
            @Override
            public Row add(int variable, double coefficient) {
                put(row, variable, coefficient);
                return this;
            }
        };
    }

    private void put(int row, int variable, double coefficient) {
        int known = rows.nodes[row];
        while (!timeline.isSinglePath() && known > variables.nodes[variable]) {
            known = timeline.parent(known);
        }
        if (!timeline.isSinglePath() && known != variables.nodes[variable]) {
            throw new IllegalStateException(
                    rows.labels.get(row) + " uses " + variables.labels.get(variable) + " before that is known");
        }
        entries.add(row, variable, finite(coefficient, "a factor"));
    }

    int balance(String bus, int node) {
        Integer first = buses.get(bus);
        if (first == null) {
            throw new IllegalArgumentException(
                    "there is no zone or bus " + Wording.quote(bus) + "; " + Wording.suggestion(bus, buses.keySet()));
        }
        return first + node;
    }

    @Override
    public void inject(String bus, int node, int variable, double factor) {
        put(balance(bus, node), variable, factor);
    }

    @Override
    public void addDemand(String bus, int node, double power) {
        int row = balance(bus, node);
        rows.lower[row] += finite(power, "a demand");
        rows.upper[row] = rows.lower[row];
    }

    @Override
    public void addBranch(String from, String to, int[] flows, double impedance, IntToDoubleFunction shift) {
        branches.add(new VoltageLaw.Branch(owner, balance(from, 0), balance(to, 0), flows, impedance, shift));
    }

    @Override
    public void count(String total, int variable, double coefficient) {
        totals.computeIfAbsent(total, any -> new Terms()).add(0, variable, finite(coefficient, "a factor"));
    }

    @Override
    public void limit(String total, double lower, double upper, boolean onEveryPath) {
        limits.add(new Limit(owner, total, lower, upper, onEveryPath));
    }

    @Override
    public int[] find(String unit, String quantity) {
        Set<Owner> named = byName.getOrDefault(unit, Set.of());
        if (named.isEmpty()) {
            throw new IllegalArgumentException("no unit before this one is called " + Wording.quote(unit) + "; "
                    + Wording.suggestion(unit, new TreeSet<>(byName.keySet())));
        }
        if (named.size() > 1 && !named.contains(owner)) {
            throw new IllegalArgumentException(named.size() + " units are called " + Wording.quote(unit)
                    + "; write ZONE.UNIT for a thermal unit, or rename one");
        }
        Owner found = named.size() > 1 ? owner : named.iterator().next();
        return family(found, quantity)
                .filter(family -> !family.isDecision())
                .orElseThrow(() -> new IllegalArgumentException(found + " has no " + quantity + "; name another unit"))
                .variables()
                .clone();
    }
}
