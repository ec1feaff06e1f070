package org.proxsplit.energy.staged;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;

/** Writes Kirchhoff's voltage law for a basis of short loops, which keeps the rows sparse. */
final class VoltageLaw {
    record Branch(Owner owner, int from, int to, int[] flows, double impedance, IntToDoubleFunction shift) {}

    /** A branch, and whether a walk follows it (1) or goes against it (−1). */
    private record Arc(Branch branch, int way) {
        int start() {
            return way > 0 ? branch.from : branch.to;
        }

        int end() {
            return way > 0 ? branch.to : branch.from;
        }
    }

    private final Map<Integer, List<Arc>> leaving = new HashMap<>();

    private VoltageLaw() {}

    /** Each branch closes the shortest loop with those before it, if there is one. No other loop so far holds that branch, so the loops are independent. */
    static void addTo(Assembly assembly) {
        VoltageLaw graph = new VoltageLaw();
        for (Branch branch : outwards(assembly.branches)) {
            graph.walk(branch.to, branch.from).ifPresent(loop -> {
                loop.add(new Arc(branch, 1));
                write(loop, new Intervals.Label(branch.owner, "loop"), assembly);
            });
            graph.add(branch);
        }
    }

    private void add(Branch branch) {
        leaving.computeIfAbsent(branch.from, bus -> new ArrayList<>()).add(new Arc(branch, 1));
        leaving.computeIfAbsent(branch.to, bus -> new ArrayList<>()).add(new Arc(branch, -1));
    }

    /** Returns the branches as a breadth-first search completes them. The network then grows without holes, around which loops would be long. */
    private static List<Branch> outwards(List<Branch> branches) {
        VoltageLaw whole = new VoltageLaw();
        branches.forEach(whole::add);
        Map<Integer, Integer> ranks = new HashMap<>();
        for (Branch branch : branches) {
            if (!ranks.containsKey(branch.from)) {
                whole.search(branch.from, -1).keySet().forEach(bus -> ranks.put(bus, ranks.size()));
            }
        }
        return branches.stream()
                .sorted(Comparator.comparingInt(
                        branch -> Math.max(ranks.getOrDefault(branch.from, 0), ranks.getOrDefault(branch.to, 0))))
                .toList();
    }

    /** Returns the buses in the order in which they are reached, until the goal is, each with the arc that led to it. */
    private Map<Integer, Optional<Arc>> search(int start, int goal) {
        Map<Integer, Optional<Arc>> reached = new LinkedHashMap<>(Map.of(start, Optional.empty()));
        Deque<Integer> queue = new ArrayDeque<>(List.of(start));
        while (!queue.isEmpty() && !reached.containsKey(goal)) {
            for (Arc arc : leaving.getOrDefault(queue.remove(), List.of())) {
                if (reached.putIfAbsent(arc.end(), Optional.of(arc)) == null) {
                    queue.add(arc.end());
                }
            }
        }
        return reached;
    }

    private Optional<List<Arc>> walk(int start, int goal) {
        if (start != goal && !leaving.containsKey(goal)) {
            return Optional.empty();
        }
        Map<Integer, Optional<Arc>> reached = search(start, goal);
        List<Arc> arcs = new ArrayList<>();
        for (Optional<Arc> arc = reached.getOrDefault(goal, Optional.empty());
                arc.isPresent();
                arc = reached.getOrDefault(arc.get().start(), Optional.empty())) {
            arcs.add(arc.get());
        }
        return Optional.of(arcs).filter(any -> reached.containsKey(goal));
    }

    private static void write(List<Arc> loop, Intervals.Label label, Assembly assembly) {
        Branch largest = loop.stream()
                .map(Arc::branch)
                .max(Comparator.comparingDouble(branch -> Math.abs(branch.impedance)))
                .orElseThrow();
        if (!Double.isFinite(largest.impedance)) {
            throw new InvalidInputException(
                    Fault.at(
                            "",
                            largest.owner
                                    + " lies on a loop, but its impedance is not finite; correct its reactance, rating or number of circuits"));
        }
        double scale = largest.impedance == 0 ? 1 : Math.abs(largest.impedance);
        for (int node = 0; node < assembly.timeline.size(); node++) {
            double shift = 0;
            for (Arc arc : loop) {
                shift -= arc.way * arc.branch.shift.applyAsDouble(node) / scale;
            }
            int row = assembly.rows.add(label, node, shift, shift);
            for (Arc arc : loop) {
                assembly.entries.add(row, arc.branch.flows[node], arc.way * arc.branch.impedance / scale);
            }
        }
    }
}
