package org.proxsplit.energy.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.energy.model.PowerSystem;
import org.proxsplit.energy.model.ScenarioTree;
import org.proxsplit.operators.kernel.Vectors;

/**
 * Builds a tree from paths. At each step, the paths of a node are split by k-means on their demand and inflow so far, never on what is
 * still to come. A new node has the probability and the mean of its paths, so the tree keeps the mean of every step.
 */
final class PathClustering {
    private static final int MOST_ROUNDS = 100;

    private final ScenarioTree paths;
    private final int zones;
    private final int count;
    private final List<ScenarioTree.Node> nodes = new ArrayList<>();
    private final List<int[]> groups = new ArrayList<>();

    /** Takes paths that share no node, so that path k at step t is the node t·count + k. */
    PathClustering(ScenarioTree paths, int zones, List<Double> branching) {
        record Branch(int node, String name, int[] members) {}
        this.paths = paths;
        this.zones = zones;
        count = paths.size() / paths.stepCount();
        List<Branch> level =
                List.of(new Branch(-1, "", IntStream.range(0, count).toArray()));
        for (int step = 0; step < paths.stepCount(); step++) {
            int wanted = step < branching.size() ? branching.get(step).intValue() : 1;
            int first = step * count;
            List<Branch> next = new ArrayList<>();
            for (Branch parent : level) {
                List<int[]> parts = wanted == 1 ? List.of(parent.members()) : split(parent.members(), step, wanted);
                double mass = mass(parent.members());
                for (int k = 0; k < parts.size(); k++) {
                    String below = wanted == 1 ? parent.name() : parent.name() + "." + (k + 1);
                    String name = parent.name().isEmpty() ? "b" + (k + 1) : below;
                    next.add(new Branch(nodes.size(), name, parts.get(k)));
                    nodes.add(new ScenarioTree.Node(
                            name + ":" + paths.nameOfStep(step),
                            parent.node(),
                            mass > 0 ? mass(parts.get(k)) / mass : 1.0 / parts.size(),
                            nodes.size(),
                            nodes.size()));
                    groups.add(Arrays.stream(parts.get(k))
                            .map(path -> first + path)
                            .toArray());
                }
            }
            level = next;
        }
    }

    EnergyInput input(PowerSystem system, Parameter<?> key) {
        List<String> names = IntStream.range(0, count).mapToObj(paths::pathName).toList();
        List<List<String>> members = groups.stream()
                .map(group -> Arrays.stream(group)
                        .mapToObj(node -> names.get(node % count))
                        .toList())
                .toList();
        return new EnergyInput(system, paths.averaged(nodes, groups), key, members, Optional.empty(), List.of());
    }

    private double mass(int[] members) {
        return Arrays.stream(members).mapToDouble(paths::probability).sum();
    }

    /** Returns the clusters, driest first. Equal histories stay together, so there may be fewer than were wanted. */
    private List<int[]> split(int[] members, int step, int wanted) {
        // Demand is negated, so that a history's sum says how wet it is.
        double[][] histories = new double[count][];
        for (int path : members) {
            histories[path] = Vectors.tabulate((step + 1) * 2 * zones, k -> {
                int node = k / (2 * zones) * count + path;
                return k % (2 * zones) < zones ? paths.inflow(node, k % zones) : -paths.demand(node, k % zones);
            });
        }
        List<int[]> clusters = List.of(members);
        while (clusters.size() < wanted) {
            // Each new centre is tried at the far end of each cluster, and the best result is kept.
            List<int[]> current = clusters;
            clusters = current.stream()
                    .map(cluster -> {
                        double[] centre = centre(cluster, histories);
                        int far = Arrays.stream(cluster)
                                .boxed()
                                .max(Comparator.comparingDouble(path -> distance(histories[path], centre)))
                                .orElseThrow();
                        return settle(
                                members,
                                Stream.concat(
                                                current.stream().map(each -> centre(each, histories)),
                                                Stream.of(histories[far]))
                                        .toList(),
                                histories);
                    })
                    .filter(trial -> trial.size() > current.size())
                    .limit(8)
                    .min(Comparator.comparingDouble(trial -> spread(trial, histories)))
                    .orElse(current);
            if (clusters.size() == current.size()) {
                break;
            }
        }
        return clusters.stream()
                .sorted(Comparator.comparingDouble(
                        cluster -> Arrays.stream(centre(cluster, histories)).sum()))
                .toList();
    }

    /** Lloyd's iteration. */
    private List<int[]> settle(int[] members, List<double[]> start, double[][] histories) {
        List<double[]> centres = start;
        List<int[]> clusters = List.of();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            List<double[]> fixed = centres;
            Map<Integer, List<Integer>> nearest = Arrays.stream(members)
                    .boxed()
                    .collect(Collectors.groupingBy(
                            path -> nearest(histories[path], fixed), TreeMap::new, Collectors.toList()));
            List<int[]> next = nearest.values().stream()
                    .map(cluster -> cluster.stream().mapToInt(path -> path).toArray())
                    .toList();
            if (Arrays.deepEquals(next.toArray(), clusters.toArray())) {
                break;
            }
            clusters = next;
            centres =
                    clusters.stream().map(cluster -> centre(cluster, histories)).toList();
        }
        return clusters;
    }

    private static int nearest(double[] history, List<double[]> centres) {
        double[] distances = Vectors.tabulate(centres.size(), k -> distance(history, centres.get(k)));
        return IntStream.range(0, distances.length).reduce(0, (best, k) -> distances[k] < distances[best] ? k : best);
    }

    private double[] centre(int[] cluster, double[][] histories) {
        return Vectors.tabulate(histories[cluster[0]].length, k -> paths.mean(cluster, path -> histories[path][k]));
    }

    private double spread(List<int[]> clusters, double[][] histories) {
        return clusters.stream()
                .mapToDouble(cluster -> {
                    double[] centre = centre(cluster, histories);
                    return Arrays.stream(cluster)
                            .mapToDouble(path -> paths.probability(path) * distance(histories[path], centre))
                            .sum();
                })
                .sum();
    }

    private static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }
        return sum;
    }
}
