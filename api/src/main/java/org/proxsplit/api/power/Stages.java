package org.proxsplit.api.power;

/** A scenario tree. Its nodes are counted from 0, parents first. Each is one step of time under what is known by then. */
public interface Stages {
    /** The parent of the first nodes: the moment before anything is known, at which capacity is built. */
    int ROOT = -1;

    /** Returns the number of nodes. */
    int size();

    /** Returns the node before this one, or {@link #ROOT}. */
    int parent(int node);

    /** Tells whether a path ends here. */
    boolean isLeaf(int node);

    /** Tells whether there is only one future, so that node k is step k. */
    boolean isSinglePath();

    /** Returns the hours of a node, by which a power counts towards a total of energy. */
    double hours(int node);

    /** Returns the hours for which a node's running costs are paid. They differ where a snapshot stands for many. */
    default double costHours(int node) {
        return hours(node);
    }

    /** Returns the hours over which a store fills or empties at a node. */
    default double storageHours(int node) {
        return hours(node);
    }
}
