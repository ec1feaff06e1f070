package org.proxsplit.energy.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Wording;
import org.proxsplit.energy.model.ScenarioTree;

/** Builds the tree that the key columns of demand and inflow describe. */
final class Futures {
    private final Series demand;
    private final Optional<Series> inflow;
    private final Horizon steps;
    private final int zones;
    private final Notes notes;

    Futures(Series demand, Optional<Series> inflow, Horizon steps, int zones, Notes notes) {
        this.demand = demand;
        this.inflow = inflow;
        this.steps = steps;
        this.zones = zones;
        this.notes = notes;
    }

    /** Returns the tree, unless there is a fault. {@code fits} is asked about a number of nodes before they are made. */
    Optional<ScenarioTree> tree(Arguments arguments, Optional<ExplicitTree> explicit, DoublePredicate fits) {
        int before = notes.total();
        List<Series.Keying> keyings = all().map(series -> series.keying)
                .filter(keying -> keying != Series.Keying.KNOWN)
                .distinct()
                .toList();
        if (keyings.size() > 1) {
            inflow.orElseThrow()
                    .sheet
                    .fault(
                            -1,
                            "is keyed by %s, but demand by %s; key both alike, or one of them by step alone"
                                    .formatted(keyings.get(1).label, keyings.get(0).label));
            return Optional.empty();
        }
        Series.Keying keying = keyings.isEmpty() ? Series.Keying.KNOWN : keyings.get(0);
        if (arguments.given(Keys.TREE).isPresent() != (keying == Series.Keying.NODES)) {
            notes.fault(
                    Fault.at(
                            Keys.TREE,
                            keying == Series.Keying.NODES
                                    ? "missing; a table is keyed by node, so name the file with node,parent,probability"
                                    : "is not used, because neither demand nor inflow is keyed by node; key one so, or remove this key"));
        }
        if (arguments.given(Keys.PROBABILITIES).isPresent() && keying != Series.Keying.PATHS) {
            notes.fault(
                    Fault.at(
                            Keys.PROBABILITIES,
                            "is not used, because neither demand nor inflow is keyed by scenario; key one so, or remove this key"));
        }
        all().forEach(Series::index);
        List<ScenarioTree.Node> nodes = switch (keying) {
            case KNOWN ->
                IntStream.range(0, stepCount())
                        .mapToObj(step -> node(steps.names().get(step), step - 1, 1, "", step))
                        .toList();
            case NODES -> explicit.map(tree -> tree.nodes(this)).orElse(List.of());
            case PATHS -> paths(arguments.given(Keys.PROBABILITIES));
            case OUTCOMES -> product(fits);
        };
        return notes.total() > before || nodes.isEmpty() || !fits.test(nodes.size())
                ? Optional.empty()
                : Optional.of(new ScenarioTree(nodes, steps.names(), zones, demand::at, this::inflowAt));
    }

    int stepCount() {
        return steps.names().size();
    }

    List<Series> keyedBy(Series.Keying keying) {
        return all().filter(series -> series.keying == keying).toList();
    }

    /** Returns a node with the rows that a label has at a step. */
    ScenarioTree.Node node(String name, int parent, double probability, String label, int step) {
        return new ScenarioTree.Node(
                name,
                parent,
                probability,
                demand.row(label, step),
                inflow.isPresent() ? inflow.get().row(label, step) : 0);
    }

    private double inflowAt(int row, int zone) {
        return inflow.isPresent() ? inflow.get().at(row, zone) : 0;
    }

    private Stream<Series> all() {
        return Stream.concat(Stream.of(demand), inflow.stream());
    }

    private Stream<Series.Key> keys(Series.Keying keying) {
        return keyedBy(keying).stream().flatMap(series -> series.rows().keySet().stream());
    }

    private List<ScenarioTree.Node> product(DoublePredicate fits) {
        Map<Integer, List<String>> outcomes = keys(Series.Keying.OUTCOMES)
                .distinct()
                .collect(Collectors.groupingBy(
                        Series.Key::step, Collectors.mapping(Series.Key::label, Collectors.toList())));
        double level = 1;
        double total = 0;
        for (int step = 0; step < stepCount(); step++) {
            if (!outcomes.containsKey(step)) {
                keyedBy(Series.Keying.OUTCOMES)
                        .get(0)
                        .sheet
                        .fault(-1, "has no outcome at step " + steps.names().get(step) + "; add at least one");
            }
            level *= outcomes.getOrDefault(step, List.of()).size();
            total += level;
        }
        List<ScenarioTree.Node> nodes = new ArrayList<>();
        boolean isSound = level > 0 && fits.test(total);
        for (int step = 0, from = -1, to = 0; isSound && step < stepCount(); step++, from = to, to = nodes.size()) {
            List<String> labels = outcomes.getOrDefault(step, List.of());
            for (int parent = from; parent < to; parent++) {
                for (String label : labels) {
                    nodes.add(node(
                            parent < 0 ? label : nodes.get(parent).name() + "/" + label,
                            parent,
                            1.0 / labels.size(),
                            label,
                            step));
                }
            }
        }
        return nodes;
    }

    /** Paths share a node for as long as their demand and inflow are exactly the same. */
    private List<ScenarioTree.Node> paths(Optional<DataSource> probabilities) {
        record History(int parent, List<Double> values) {}
        List<String> scenarios =
                keys(Series.Keying.PATHS).map(Series.Key::label).distinct().toList();
        Map<String, Double> chances = chances(scenarios, probabilities);
        Map<History, Integer> seen = new HashMap<>();
        List<ScenarioTree.Node> nodes = new ArrayList<>();
        List<Double> masses = new ArrayList<>();
        for (String scenario : scenarios) {
            for (int step = 0, parent = -1; step < stepCount(); step++) {
                ScenarioTree.Node node = node(scenario + ":" + steps.names().get(step), parent, 0, scenario, step);
                List<Double> values = IntStream.range(0, 2 * zones)
                        .mapToObj(
                                k -> k < zones ? demand.at(node.demandRow(), k) : inflowAt(node.inflowRow(), k - zones))
                        .toList();
                parent = seen.computeIfAbsent(new History(parent, values), history -> nodes.size());
                if (parent == nodes.size()) {
                    nodes.add(node);
                    masses.add(0.0);
                }
                masses.set(parent, masses.get(parent) + chances.getOrDefault(scenario, 0.0));
            }
        }
        if (scenarios.size() > 1 && stepCount() > 1 && nodes.size() == (long) scenarios.size() * stepCount()) {
            keyedBy(Series.Keying.PATHS)
                    .get(0)
                    .sheet
                    .warn(
                            -1,
                            "the " + scenarios.size() + " paths differ from the first step on and never share a node,"
                                    + " so the plan sees the future and its cost is too low; give a tree, or outcomes for each step");
        }
        return IntStream.range(0, nodes.size())
                .mapToObj(k -> {
                    ScenarioTree.Node node = nodes.get(k);
                    double above = node.parent() < 0 ? 1 : masses.get(node.parent());
                    return new ScenarioTree.Node(
                            node.name(),
                            node.parent(),
                            above > 0 ? masses.get(k) / above : 0,
                            node.demandRow(),
                            node.inflowRow());
                })
                .toList();
    }

    private Map<String, Double> chances(List<String> scenarios, Optional<DataSource> source) {
        Optional<Sheet> read = Sheet.read(source, List.of(Series.SCENARIO, Chances.COLUMN), List.of(), notes);
        if (read.isEmpty()) {
            return scenarios.stream()
                    .collect(Collectors.toMap(scenario -> scenario, scenario -> 1.0 / scenarios.size()));
        }
        Sheet sheet = read.get();
        Set<String> known = new LinkedHashSet<>(scenarios);
        Map<String, Double> chances = new LinkedHashMap<>();
        for (int row = 0; row < sheet.rows(); row++) {
            String scenario = sheet.text(row, Series.SCENARIO);
            if (chances.put(scenario, sheet.number(row, Chances.COLUMN, Chances.RANGE)) != null) {
                sheet.fault(row, Series.SCENARIO, Wording.quote(scenario) + " is given twice; remove one");
            } else if (!known.contains(scenario)) {
                sheet.fault(
                        row,
                        Series.SCENARIO,
                        "there is no path " + Wording.quote(scenario) + "; " + Wording.suggestion(scenario, known));
            }
        }
        scenarios.stream()
                .filter(scenario -> !chances.containsKey(scenario))
                .forEach(scenario ->
                        sheet.fault(-1, "has no row for scenario " + Wording.quote(scenario) + "; add one"));
        if (sheet.rows() > 0) {
            Chances.requireOne(
                    chances.values().stream().mapToDouble(chance -> chance).sum(), "the scenarios", sheet, -1);
        }
        return chances;
    }
}
