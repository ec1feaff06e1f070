package org.proxsplit.energy.solve;

import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.energy.model.ScenarioTree;

/** Cuts a tree into a small crown and groups of whole subtrees below it, so that sweeps run on the groups in parallel. It leaves out the trunk of a team. */
final class TreeShards {
    private static final int WANTED_GROUPS = 64;
    private static final int SMALLEST_GROUP = 128;

    private final int[] crown;
    private final int[][] groups;

    TreeShards(ScenarioTree tree) {
        int n = tree.size();
        int[] sizes = new int[n];
        boolean[] branches = new boolean[n];
        for (int node = n - 1; node >= 0; node--) {
            sizes[node]++;
            branches[node] |= tree.firstChild(node + 1) - tree.firstChild(node) > 1;
            if (tree.parent(node) >= 0) {
                sizes[tree.parent(node)] += sizes[node];
                branches[tree.parent(node)] |= branches[node];
            }
        }
        int grain = Math.max(SMALLEST_GROUP, n / WANTED_GROUPS);
        int[] groupOf = new int[n];
        int count = 0;
        int filled = grain;
        for (int node = 0; node < n; node++) {
            int parent = tree.parent(node);
            if (tree.trunk().contains(node)) {
                groupOf[node] = -2;
            } else if (parent >= 0 && groupOf[parent] >= 0) {
                groupOf[node] = groupOf[parent];
            } else if (sizes[node] > grain && branches[node]) {
                groupOf[node] = -1;
            } else {
                count += filled >= grain ? 1 : 0;
                filled = sizes[node] + (filled >= grain ? 0 : filled);
                groupOf[node] = count - 1;
            }
        }
        IntFunction<int[]> members = group ->
                IntStream.range(0, n).filter(node -> groupOf[node] == group).toArray();
        crown = members.apply(-1);
        groups = IntStream.range(0, count).mapToObj(members).toArray(int[][]::new);
    }

    /** Returns a task, which allocates nothing, that visits every node after its children. */
    Runnable upwards(Workers workers, IntConsumer visit) {
        IntConsumer group = k -> backwards(groups[k], visit);
        return () -> {
            workers.run(groups.length, group);
            backwards(crown, visit);
        };
    }

    /** Returns a task that visits every node after its parent. It asks for a visitor for each group. */
    Runnable downwards(Workers workers, Supplier<IntConsumer> visitors) {
        IntConsumer group = k -> forwards(groups[k], visitors.get());
        return () -> {
            forwards(crown, visitors.get());
            workers.run(groups.length, group);
        };
    }

    private static void forwards(int[] nodes, IntConsumer visit) {
        for (int node : nodes) {
            visit.accept(node);
        }
    }

    private static void backwards(int[] nodes, IntConsumer visit) {
        for (int k = nodes.length - 1; k >= 0; k--) {
            visit.accept(nodes[k]);
        }
    }
}
