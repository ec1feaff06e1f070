package org.proxsplit.energy.network;

import java.util.stream.Stream;
import org.proxsplit.api.input.Wording;
import org.proxsplit.energy.staged.Timeline;
import org.proxsplit.operators.kernel.Vectors;

/** The snapshots as a single path, with their three weightings. Without a table there is one. */
final class Snapshots implements Timeline {
    private final PypsaTable table;
    private final double[] objective;
    private final double[] stores;
    private final double[] generators;

    Snapshots(PypsaTable table) {
        this.table = table;
        objective = weighting("objective");
        stores = weighting("stores");
        generators = weighting("generators");
    }

    /** In the old layout, one column serves as all three. */
    private double[] weighting(String name) {
        String column = Stream.of("objective", "stores", "generators").anyMatch(table::has) ? name : "weightings";
        return Vectors.tabulate(size(), row -> {
            double weight = table.records.rows() == 0 ? 1 : table.number(row, column, 1);
            if (!(weight >= 0 && Double.isFinite(weight))) {
                throw table.fault(row, column, "must be a finite number of 0 or more; correct it");
            }
            return weight;
        });
    }

    /** Returns what stands in the first column of a series. */
    String label(int node) {
        return table.records.rows() == 0 ? "now" : table.name(node);
    }

    @Override
    public int size() {
        return Math.max(1, table.records.rows());
    }

    @Override
    public int parent(int node) {
        return node - 1;
    }

    @Override
    public boolean isLeaf(int node) {
        return node == size() - 1;
    }

    @Override
    public boolean isSinglePath() {
        return true;
    }

    @Override
    public double hours(int node) {
        return generators[node];
    }

    @Override
    public double costHours(int node) {
        return objective[node];
    }

    @Override
    public double storageHours(int node) {
        return stores[node];
    }

    @Override
    public double probability(int node) {
        return 1;
    }

    @Override
    public double discount(int node) {
        return 1;
    }

    @Override
    public int step(int node) {
        return node;
    }

    @Override
    public String stepName(int node) {
        return table.records.rows() > 0 && table.has("snapshot") ? table.text(node, "snapshot") : label(node);
    }

    @Override
    public String place(int node) {
        return "snapshot " + Wording.quote(stepName(node));
    }
}
