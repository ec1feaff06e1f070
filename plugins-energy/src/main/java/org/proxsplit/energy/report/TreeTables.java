package org.proxsplit.energy.report;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.study.ResultTable;
import org.proxsplit.energy.model.ScenarioTree;
import org.proxsplit.energy.model.Zone;
import org.proxsplit.energy.read.EnergyInput;

/** A tree that was clustered from paths, in the layout in which it can be read again, and the paths of each node. */
public final class TreeTables {
    private TreeTables() {}

    public static List<String> names(EnergyInput input) {
        return of(input).stream().map(ResultTable::name).toList();
    }

    /** Returns nothing for futures that were given as they are. */
    public static List<ResultTable> of(EnergyInput input) {
        if (input.members().isEmpty()) {
            return List.of();
        }
        ScenarioTree tree = input.futures().tree();
        List<Zone> zones = input.system().zones();
        return List.of(
                ResultTable.of(
                        "tree",
                        List.of("node", "parent", "probability", "step"),
                        tree.size(),
                        node -> List.of(
                                tree.name(node),
                                tree.parent(node) < 0 ? "" : tree.name(tree.parent(node)),
                                tree.chance(node),
                                tree.stepName(node))),
                series(
                        "tree_demand",
                        tree,
                        zones,
                        (node, zone) ->
                                tree.demand(node, zone) / input.system().hours().at(tree.step(node))),
                series("tree_inflow", tree, zones, tree::inflow),
                new ResultTable(
                        "tree_members",
                        List.of("node", "scenario"),
                        () -> IntStream.range(0, tree.size())
                                .boxed()
                                .flatMap(node -> input.members().get(node).stream()
                                        .map(path -> List.of(tree.name(node), path)))));
    }

    private static ResultTable series(String name, ScenarioTree tree, List<Zone> zones, ScenarioTree.Values values) {
        return ResultTable.of(
                name,
                Stream.concat(Stream.of("node"), zones.stream().map(Zone::name)).toList(),
                tree.size(),
                node -> Stream.concat(
                                Stream.of(tree.name(node)),
                                IntStream.range(0, zones.size()).mapToObj(zone -> values.at(node, zone)))
                        .toList());
    }
}
