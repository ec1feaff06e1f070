package org.proxsplit.energy.staged;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.proxsplit.api.input.Wording;

/** A growing list of variables or of rows: their bounds, their nodes and what they are called. */
final class Intervals {
    /** What all the variables or rows of one family are called. */
    record Label(Owner owner, String name) {
        @Override
        public String toString() {
            return name.isEmpty() ? owner.toString() : "the " + name.replace('_', ' ') + " of " + owner;
        }
    }

    double[] lower = new double[8];
    double[] upper = new double[8];
    int[] nodes = new int[8];
    final List<Label> labels = new ArrayList<>();

    int add(Label label, int node, double low, double high) {
        if (!(low < Double.POSITIVE_INFINITY && high > Double.NEGATIVE_INFINITY)) {
            throw new IllegalArgumentException(label + " would lie between " + Wording.number(low) + " and "
                    + Wording.number(high) + "; look for a value that is missing or infinite");
        }
        int at = size();
        if (at == nodes.length) {
            lower = Arrays.copyOf(lower, 2 * at);
            upper = Arrays.copyOf(upper, 2 * at);
            nodes = Arrays.copyOf(nodes, 2 * at);
        }
        lower[at] = low + 0.0;
        upper[at] = high + 0.0;
        nodes[at] = node;
        labels.add(at > 0 && labels.get(at - 1).equals(label) ? labels.get(at - 1) : label);
        return at;
    }

    int size() {
        return labels.size();
    }
}
