package org.proxsplit.energy.staged;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.power.Stages;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.SparseMatrices;

/**
 * An assembly taken apart into one linear programme for each node. All have the same columns and rows. A row that looks back does so through the
 * <em>state</em>: the values of some columns of the parent. What is needed from further back is passed on by a column and a row for each step of its age.
 */
public final class NodePrograms {
    private static final double NONE = Double.POSITIVE_INFINITY;

    /** A quantity of a unit, as it was so many steps ago. */
    public record Column(Owner owner, String quantity, int age) {
        /** Returns its name in a table. */
        public String name() {
            return owner.name() + "." + quantity + (age == 0 ? "" : "-" + age);
        }
    }

    /** A place in the matrix. If it is of the past, it multiplies the parent's value of the column. */
    public record Entry(int row, int column, boolean isPast) {}

    /** The numbers of one node. A row that the node lacks has no bounds. */
    public record Node(
            double[] lower, double[] upper, double[] costs, double[] rowLower, double[] rowUpper, double[] entries) {}

    /** The n-th row of a node that has this label. */
    private record RowKey(Intervals.Label label, int n) {}

    private final Assembly assembly;
    private final StagedModel model;
    private final BiFunction<Owner, String, Fault> refusal;
    private final Numbering<Column> columns = new Numbering<>();
    private final Numbering<RowKey> rows = new Numbering<>();
    private final Numbering<Entry> entries = new Numbering<>();
    private final int[] columnOf;
    private final int[] rowOf;
    private final List<Node> nodes;

    /**
     * @param refusal makes the fault of a unit from the reason why it ties the nodes together in another way
     * @throws InvalidInputException with such faults
     */
    public NodePrograms(Assembly assembly, BiFunction<Owner, String, Fault> refusal) {
        this.assembly = assembly;
        this.refusal = refusal;
        model = new StagedModel(assembly, Optional.empty());
        refuseWhatNoStateHolds();
        columnOf = new int[model.variables.size()];
        assembly.families().forEach(family -> {
            int column = columns.of(new Column(family.owner(), family.quantity(), 0));
            Arrays.stream(family.variables()).forEach(variable -> columnOf[variable] = column);
        });
        Map<Intervals.Label, int[]> counts = new HashMap<>();
        rowOf = new int[model.rows.size()];
        for (int i = 0; i < rowOf.length; i++) {
            Intervals.Label label = model.rows.labels.get(i);
            rowOf[i] = rows.of(new RowKey(
                    label,
                    counts.computeIfAbsent(label, any -> new int[assembly.timeline.size()])[model.rows.nodes[i]]++));
        }
        SparseMatrices.forEach(model.matrix, 0, 0, (i, j, a) -> entry(i, j));
        nodes = IntStream.range(0, assembly.timeline.size())
                .mapToObj(node -> new Node(
                        new double[columns.size()],
                        new double[columns.size()],
                        new double[columns.size()],
                        Vectors.tabulate(rows.size(), row -> -NONE),
                        Vectors.tabulate(rows.size(), row -> NONE),
                        new double[entries.size()]))
                .toList();
        fill();
    }

    private void refuseWhatNoStateHolds() {
        Map<Owner, String> reasons = new LinkedHashMap<>();
        assembly.limits.forEach(limit -> reasons.putIfAbsent(limit.owner(), "it limits a total over the horizon"));
        for (int j = 0; j < model.variables.size(); j++) {
            Intervals.Label label = model.variables.labels.get(j);
            if (model.variables.nodes[j] == Stages.ROOT) {
                reasons.putIfAbsent(
                        label.owner(),
                        "its " + label.name() + (label.name().equals("initial") ? " level" : "")
                                + " is chosen before the first step");
            } else if (model.quadratic[j] != 0) {
                reasons.putIfAbsent(label.owner(), "its cost is quadratic");
            } else if (model.linear[j] * (model.linear[j] > 0 ? model.variables.lower : model.variables.upper)[j]
                    == -NONE) {
                reasons.putIfAbsent(label.owner(), "its " + label.name() + " can earn money and has no bound");
            }
        }
        for (int i = 0; i < model.rows.size(); i++) {
            if (model.rows.nodes[i] == Stages.ROOT) {
                reasons.putIfAbsent(model.rows.labels.get(i).owner(), "it has a row that belongs to no step");
            }
        }
        SparseMatrices.forEach(model.matrix, 0, 0, (i, j, a) -> {
            if (model.rows.nodes[i] != Stages.ROOT && model.variables.nodes[j] > model.rows.nodes[i]) {
                reasons.putIfAbsent(model.variables.labels.get(j).owner(), "it ties a step to a later one");
            }
        });
        if (!reasons.isEmpty()) {
            throw new InvalidInputException(reasons.entrySet().stream()
                    .map(each -> refusal.apply(each.getKey(), each.getValue()))
                    .toList());
        }
    }

    private int entry(int i, int j) {
        int age = assembly.timeline.step(model.rows.nodes[i]) - assembly.timeline.step(model.variables.nodes[j]);
        return entries.of(new Entry(rowOf[i], aged(columnOf[j], Math.max(0, age - 1)), age > 0));
    }

    /** Returns the column that holds an earlier value of another, and adds it if it is new. */
    private int aged(int column, int age) {
        if (age == 0) {
            return column;
        }
        Column older =
                new Column(columns.get(column).owner(), columns.get(column).quantity(), age);
        if (!columns.has(older)) {
            passOn(older, aged(column, age - 1));
        }
        return columns.of(older);
    }

    /** Returns the entries of the row older − the parent's younger = 0. */
    private int[] passOn(Column older, int younger) {
        int row = rows.of(new RowKey(new Intervals.Label(older.owner(), older.name()), -1));
        return new int[] {
            entries.of(new Entry(row, columns.of(older), false)), entries.of(new Entry(row, younger, true))
        };
    }

    private void fill() {
        for (int j = 0; j < columnOf.length; j++) {
            Node node = nodes.get(model.variables.nodes[j]);
            node.lower[columnOf[j]] = model.variables.lower[j];
            node.upper[columnOf[j]] = model.variables.upper[j];
            node.costs[columnOf[j]] = model.linear[j];
        }
        for (int i = 0; i < rowOf.length; i++) {
            nodes.get(model.rows.nodes[i]).rowLower[rowOf[i]] = model.rows.lower[i];
            nodes.get(model.rows.nodes[i]).rowUpper[rowOf[i]] = model.rows.upper[i];
        }
        SparseMatrices.forEach(
                model.matrix, 0, 0, (i, j, a) -> nodes.get(model.rows.nodes[i]).entries[entry(i, j)] += a);
        for (Column older : columns()) {
            if (older.age > 0) {
                int column = columns.of(older);
                int[] pair = passOn(older, columns.of(new Column(older.owner, older.quantity, older.age - 1)));
                int row = entries.get(pair[0]).row;
                for (Node node : nodes) {
                    node.lower[column] = -NONE;
                    node.upper[column] = NONE;
                    node.rowLower[row] = 0;
                    node.rowUpper[row] = 0;
                    node.entries[pair[0]] = 1;
                    node.entries[pair[1]] = -1;
                }
            }
        }
    }

    /**
     * Compares these programmes with those of the same outcomes after other parents.
     *
     * @throws InvalidInputException if a unit's numbers depend on the parent
     */
    public void requireSame(NodePrograms other) {
        for (int k = 0; k < nodes.size(); k++) {
            Node own = nodes.get(k);
            Node twin = other.nodes.get(k);
            IntFunction<Owner> ofColumn = column -> columns.get(column).owner;
            IntFunction<Owner> ofRow = row -> rows.get(row).label.owner();
            requireSame(own.lower, twin.lower, ofColumn);
            requireSame(own.upper, twin.upper, ofColumn);
            requireSame(own.costs, twin.costs, ofColumn);
            requireSame(own.rowLower, twin.rowLower, ofRow);
            requireSame(own.rowUpper, twin.rowUpper, ofRow);
            requireSame(own.entries, twin.entries, entry -> ofColumn.apply(entries.get(entry).column));
        }
    }

    private void requireSame(double[] own, double[] other, IntFunction<Owner> owner) {
        int at = Arrays.mismatch(own, other);
        if (at >= 0) {
            throw new InvalidInputException(refusal.apply(
                    owner.apply(Math.min(at, own.length - 1)), "its numbers depend on the outcome of an earlier step"));
        }
    }

    public List<Column> columns() {
        return columns.all();
    }

    /** Returns the column of a unit's quantity, or −1. */
    public int column(Owner unit, String quantity) {
        Column column = new Column(unit, quantity, 0);
        return columns.has(column) ? columns.of(column) : -1;
    }

    public int rowCount() {
        return rows.size();
    }

    /** Returns the row of a bus's balance. */
    public int balance(String bus) {
        return rowOf[assembly.balance(bus, 0)];
    }

    public List<Entry> entries() {
        return entries.all();
    }

    public List<Node> nodes() {
        return nodes;
    }

    public double fixedCost() {
        return model.constant;
    }

    /** Names a row that cannot hold whatever is done, if there is one. */
    public Optional<String> conflict() {
        return Conflicts.ofSingleRows(model);
    }

    /** Numbers things in the order in which they are first met. */
    private static final class Numbering<T> {
        private final Map<T, Integer> numbers = new HashMap<>();
        private final List<T> things = new ArrayList<>();

        int of(T thing) {
            return numbers.computeIfAbsent(thing, added -> {
                things.add(added);
                return things.size() - 1;
            });
        }

        boolean has(T thing) {
            return numbers.containsKey(thing);
        }

        T get(int number) {
            return things.get(number);
        }

        int size() {
            return things.size();
        }

        List<T> all() {
            return Collections.unmodifiableList(things);
        }
    }
}
