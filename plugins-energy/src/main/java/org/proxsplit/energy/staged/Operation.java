package org.proxsplit.energy.staged;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.proxsplit.api.power.StagedProgram;
import org.proxsplit.api.power.Stages;
import org.proxsplit.energy.model.RiskMeasure;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.SparseMatrices;

/** A solved model: what each unit does, and what each bus and limit is worth. */
public final class Operation {
    /** What the units of one carrier give to the buses of another, net, at each node. */
    public record Supply(String busCarrier, String carrier, double[] powers) {}

    /** A limited total, and the slope of the cost in its bound. */
    public record LimitValue(Owner owner, String total, double slope) {}

    private final StagedModel model;
    private final Assembly assembly;
    private final double[] x;
    private final double[] shadowPrices;

    Operation(StagedModel model, double[] x, double[] shadowPrices) {
        this.model = model;
        this.x = x;
        this.shadowPrices = shadowPrices;
        assembly = model.assembly;
    }

    public Assembly assembly() {
        return assembly;
    }

    public double[] values(Assembly.Family family) {
        return Arrays.stream(family.variables()).mapToDouble(j -> x[j] + 0.0).toArray();
    }

    /** Returns a unit's quantity at each node, which is 0 if it has none such. */
    public double[] values(Owner unit, String quantity) {
        return assembly.family(unit, quantity).map(this::values).orElseGet(() -> new double[model.timeline.size()]);
    }

    /** Returns the same at one node. */
    public double value(Owner unit, String quantity, int node) {
        return assembly.family(unit, quantity)
                .map(family -> x[family.variables()[node]] + 0.0)
                .orElse(0.0);
    }

    /** Returns the buses, in the order in which they were added. */
    public List<Owner> buses() {
        return assembly.buses.values().stream()
                .map(row -> model.rows.labels.get(row).owner())
                .toList();
    }

    /** Returns the cost of one more MWh of demand, given that the node is reached. It is NaN at a node that has no weight in the objective. */
    public double price(String bus, int node) {
        double inTail = model.costRows.length == 0 ? 0 : shadowPrices[model.costRows[node]];
        double weight =
                (model.meanShare(node) + inTail) * model.timeline.discount(node) * model.timeline.costHours(node);
        return weight > 0 ? shadowPrices[assembly.balance(bus, node)] / weight + 0.0 : Double.NaN;
    }

    /** Returns the demand of a bus. */
    public double demand(String bus, int node) {
        return model.rows.lower[assembly.balance(bus, node)];
    }

    /** Returns what each carrier supplies. */
    public List<Supply> supplies() {
        Map<List<String>, Supply> supplies = new LinkedHashMap<>();
        SparseMatrices.forEach(model.matrix, 0, 0, (i, j, factor) -> {
            if (i < assembly.buses.size() * model.timeline.size()) {
                List<String> carriers = List.of(
                        model.rows.labels.get(i).owner().carrier(),
                        model.variables.labels.get(j).owner().carrier());
                supplies.computeIfAbsent(
                                        carriers,
                                        any -> new Supply(
                                                carriers.get(0), carriers.get(1), new double[model.timeline.size()]))
                                .powers[model.rows.nodes[i]] +=
                        factor * x[j];
            }
        });
        return List.copyOf(supplies.values());
    }

    /** Returns what each node adds to a total. */
    public double[] counted(String total) {
        double[] sums = new double[model.timeline.size()];
        assembly.totals.getOrDefault(total, new Terms()).forEach((any, j, factor) -> {
            if (model.variables.nodes[j] != Stages.ROOT) {
                sums[model.variables.nodes[j]] += factor * x[j];
            }
        });
        return sums;
    }

    /** Returns the mean of a total over the paths. */
    private double mean(String total) {
        double[] sum = {0};
        assembly.totals
                .getOrDefault(total, new Terms())
                .forEach((any, j, factor) -> sum[0] += model.probability(model.variables.nodes[j]) * factor * x[j]);
        return sum[0];
    }

    public List<LimitValue> limits() {
        return model.limitRows.entrySet().stream()
                .map(limit -> new LimitValue(
                        limit.getKey().owner(),
                        limit.getKey().total(),
                        Arrays.stream(limit.getValue())
                                .mapToDouble(i -> shadowPrices[i])
                                .sum()))
                .toList();
    }

    /** Returns what one more tonne of allowance would save, if emissions are limited. */
    public Optional<Double> emissionPrice() {
        return limits().stream()
                .filter(limit -> limit.total().equals(StagedProgram.EMISSIONS)
                        || limit.owner().carrier().equals(StagedProgram.EMISSIONS))
                .map(limit -> 0 - limit.slope())
                .reduce(Double::sum);
    }

    /** Returns the facts about emissions, if anything emits. */
    public Map<String, Object> emissionFacts() {
        Map<String, Object> facts = new LinkedHashMap<>();
        if (assembly.hasTerms(StagedProgram.EMISSIONS)) {
            facts.put("emissions", mean(StagedProgram.EMISSIONS));
        }
        emissionPrice().ifPresent(price -> facts.put("emission_price", price));
        return facts;
    }

    private double cost(int j) {
        return x[j] * (model.linear[j] + model.quadratic[j] * x[j]);
    }

    /** Returns the expected and discounted cost of each kind, which is named from a unit and a quantity. A fixed cost has no quantity. */
    public Map<String, Double> expectedCosts(BiFunction<Owner, String, String> kind) {
        Map<String, Double> costs = new LinkedHashMap<>();
        assembly.families()
                .forEach(family -> costs.merge(
                        kind.apply(family.owner(), family.quantity()),
                        Arrays.stream(family.variables())
                                .mapToDouble(j -> model.probability(model.variables.nodes[j]) * cost(j))
                                .sum(),
                        Double::sum));
        assembly.fixedCosts.forEach((owner, cost) -> costs.merge(kind.apply(owner, ""), cost, Double::sum));
        return costs;
    }

    /** Returns the tail of the costs of the paths, if risk counts. */
    public Optional<RiskMeasure.Tail> tail() {
        double[] sums = new double[model.timeline.size() + 1];
        sums[0] = model.constant;
        IntStream.range(0, x.length).forEach(j -> sums[model.variables.nodes[j] + 1] += cost(j));
        IntStream.range(0, model.timeline.size())
                .forEach(node -> sums[node + 1] += sums[model.timeline.parent(node) + 1]);
        int[] leaves = model.leaves();
        double mass = Arrays.stream(leaves).mapToDouble(model::probability).sum();
        return model.risk.map(risk -> risk.tail(
                Vectors.tabulate(leaves.length, k -> sums[leaves[k] + 1]),
                Vectors.tabulate(leaves.length, k -> model.probability(leaves[k]) / mass)));
    }
}
