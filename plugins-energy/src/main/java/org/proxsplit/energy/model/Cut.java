package org.proxsplit.energy.model;

/** A lower bound on the expected cost from a situation on: cost − Σ value·storage, over the entries of the state. */
public record Cut(double cost, double[] values) {
    public double at(double[] storage) {
        double sum = cost;
        for (int zone = 0; zone < values.length; zone++) {
            sum -= values[zone] * storage[zone];
        }
        return sum;
    }
}
