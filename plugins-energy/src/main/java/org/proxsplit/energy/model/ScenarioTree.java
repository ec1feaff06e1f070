package org.proxsplit.energy.model;

import java.util.Arrays;
import java.util.List;

/**
 * The futures, as a forest in breadth-first order: the nodes of a step lie together, and so do the children of a node.
 */
public final class ScenarioTree {
    /**
     * A node as it was read.
     *
     * @param parent its position in the same list, or −1 for a root
     * @param probability conditional on the parent
     * @param demandRow its row in the table of demand
     * @param inflowRow its row in the table of inflow
     */
    public record Node(String name, int parent, double probability, int demandRow, int inflowRow) {}

    /** The value for a zone in one row of a table. */
    @FunctionalInterface
    public interface Values {
        /** Returns the value. */
        double at(int row, int zone);
    }

    private final int zones;
    private final List<String> stepNames;
    private final String[] names;
    private final int[] parents;
    private final int[] steps;
    private final int[] firstChildren;
    private final double[] probabilities;
    private final double[] demand;
    private final double[] inflow;

    /** Takes nodes that all descend from roots, in any order; siblings keep theirs. Steps without names are numbered. */
    public ScenarioTree(List<Node> nodes, List<String> stepNames, int zones, Values demands, Values inflows) {
        int size = nodes.size();
        this.zones = zones;
        this.stepNames = List.copyOf(stepNames);
        names = new String[size];
        parents = new int[size];
        steps = new int[size];
        firstChildren = new int[size + 1];
        probabilities = new double[size];
        demand = new double[size * zones];
        inflow = new double[size * zones];

        // Linked lists of children, with the roots under slot 0.
        int[] first = new int[size + 1];
        int[] next = new int[size];
        Arrays.fill(first, -1);
        for (int i = size - 1; i >= 0; i--) {
            next[i] = first[nodes.get(i).parent() + 1];
            first[nodes.get(i).parent() + 1] = i;
        }
        int[] sources = new int[size];
        int placed = 0;
        for (int parent = -1; parent < size; parent++) {
            if (parent >= 0) {
                firstChildren[parent] = placed;
            }
            for (int i = first[parent < 0 ? 0 : sources[parent] + 1]; i >= 0; i = next[i]) {
                sources[placed] = i;
                place(placed++, parent, nodes.get(i), demands, inflows);
            }
        }
        firstChildren[size] = size;
    }

    private void place(int at, int parent, Node node, Values demands, Values inflows) {
        names[at] = node.name();
        parents[at] = parent;
        steps[at] = parent < 0 ? 0 : steps[parent] + 1;
        probabilities[at] = node.probability() * (parent < 0 ? 1 : probabilities[parent]);
        for (int zone = 0; zone < zones; zone++) {
            demand[at * zones + zone] = demands.at(node.demandRow(), zone);
            inflow[at * zones + zone] = inflows.at(node.inflowRow(), zone);
        }
    }

    /** Returns the number of nodes. */
    public int size() {
        return names.length;
    }

    /** Returns the length of the longest path. */
    public int stepCount() {
        return steps[steps.length - 1] + 1;
    }

    public String name(int node) {
        return names[node];
    }

    /** Returns the parent, or −1 for a root. */
    public int parent(int node) {
        return parents[node];
    }

    /** Returns the first child. The children end where those of the next node begin. */
    public int firstChild(int node) {
        return firstChildren[node];
    }

    public boolean isLeaf(int node) {
        return firstChildren[node] == firstChildren[node + 1];
    }

    public int step(int node) {
        return steps[node];
    }

    public String stepName(int node) {
        return steps[node] < stepNames.size() ? stepNames.get(steps[node]) : Integer.toString(steps[node] + 1);
    }

    /** Returns the absolute probability. */
    public double probability(int node) {
        return probabilities[node];
    }

    public double demand(int node, int zone) {
        return demand[node * zones + zone];
    }

    public double inflow(int node, int zone) {
        return inflow[node * zones + zone];
    }
}
