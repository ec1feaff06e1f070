package org.proxsplit.energy.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Wording;
import org.proxsplit.energy.model.ScenarioTree;
import org.proxsplit.operators.kernel.Vectors;

/** Reads the table {@code node,parent,probability}, and finds its orphans, cycles and wrong sums. */
final class TreeTableReader {
    private static final String PARENT = "parent";
    private static final int UNKNOWN = -1;
    private static final int BROKEN = -2;
    private static final int ON_PATH = -3;
    private static final int LONGEST_CYCLE_SHOWN = 6;

    private final InputTable sheet;
    private final Map<String, Integer> rows = new HashMap<>();
    private final int[] parents;
    private final int[] depths;
    private final double[] probabilities;
    private final BitSet isParent = new BitSet();

    private TreeTableReader(InputTable sheet) {
        this.sheet = sheet;
        int size = sheet.rows();
        parents = new int[size];
        depths = new int[size];
        probabilities =
                Vectors.tabulate(size, row -> sheet.number(row, ProbabilityChecks.COLUMN, ProbabilityChecks.RANGE));
        for (int row = 0; row < size; row++) {
            Integer earlier = rows.putIfAbsent(sheet.text(row, ZoneSeries.NODE), row);
            if (earlier != null) {
                sheet.fault(
                        row,
                        ZoneSeries.NODE,
                        Wording.quote(name(row)) + " is already at " + sheet.place(earlier) + "; remove or rename one");
            }
        }
        for (int row = 0; row < size; row++) {
            String parent = sheet.optionalText(row, PARENT);
            // R writes a blank as NA, and pandas writes the numbers of a column with a blank as 1.0.
            parents[row] = parent.isEmpty() || (parent.matches("NA|NaN|nan|NULL") && !rows.containsKey(parent))
                    ? -1
                    : rows.getOrDefault(
                            parent, rows.getOrDefault(parent.replaceFirst("^(-?\\d+)[.,]0$", "$1"), BROKEN));
            depths[row] = parents[row] == BROKEN ? BROKEN : UNKNOWN;
            if (parents[row] == BROKEN) {
                sheet.fault(
                        row,
                        PARENT,
                        "there is no node " + Wording.quote(parent) + "; add it, or leave the parent blank for a root");
            }
        }
        IntStream.range(0, size).forEach(this::findDepth);
        if (Arrays.stream(parents).noneMatch(parent -> parent == BROKEN)) {
            checkSums();
        }
    }

    static Optional<TreeTableReader> read(Optional<DataSource> source, InputFaults notes) {
        int before = notes.total();
        return InputTable.read(
                        source,
                        List.of(ZoneSeries.NODE, PARENT, ProbabilityChecks.COLUMN),
                        List.of(Horizon.COLUMN),
                        notes)
                .map(TreeTableReader::new)
                .filter(tree -> notes.total() == before);
    }

    /** Returns the nodes, with their rows in the two series. */
    List<ScenarioTree.Node> nodes(ScenarioReader futures) {
        for (ZoneSeries series : futures.keyedBy(ZoneSeries.Keying.NODES)) {
            series.rows().forEach((key, row) -> {
                if (!rows.containsKey(key.label())) {
                    series.sheet.fault(
                            row,
                            ZoneSeries.NODE,
                            "the tree has no node " + Wording.quote(key.label())
                                    + "; add it there, or remove this row");
                }
            });
        }
        int levels = levels();
        IntStream.range(0, depths.length)
                .filter(row -> !isParent.get(row) && depths[row] + 1 < Math.max(levels, futures.stepCount()))
                .findFirst()
                .ifPresent(row -> sheet.warn(
                        row,
                        "the future ends at " + Wording.quote(name(row))
                                + " before the last step, and its final storage is valued there"));
        return IntStream.range(0, parents.length)
                .mapToObj(row -> futures.node(name(row), parents[row], probabilities[row], name(row), depths[row]))
                .toList();
    }

    /** Returns the table, whose optional column of steps can name the levels. */
    InputTable sheet() {
        return sheet;
    }

    int levels() {
        return Arrays.stream(depths).max().orElse(0) + 1;
    }

    private String name(int row) {
        return sheet.optionalText(row, ZoneSeries.NODE);
    }

    /** Climbs to a node of known depth, and numbers the way back down. Meeting its own path is a cycle. */
    private void findDepth(int from) {
        List<Integer> path = new ArrayList<>();
        int row = from;
        for (; row >= 0 && depths[row] == UNKNOWN; row = parents[row]) {
            depths[row] = ON_PATH;
            path.add(row);
        }
        if (row >= 0 && depths[row] == ON_PATH) {
            List<Integer> cycle = path.subList(path.indexOf(row), path.size());
            String shown =
                    cycle.stream().limit(LONGEST_CYCLE_SHOWN).map(this::name).collect(Collectors.joining(" -> "));
            sheet.fault(
                    row,
                    PARENT,
                    "the parents form a cycle, " + shown + (cycle.size() > LONGEST_CYCLE_SHOWN ? " -> ... -> " : " -> ")
                            + name(row) + "; break it");
        }
        boolean isSound = row < 0 || depths[row] >= 0;
        int depth = row < 0 ? 0 : depths[row] + 1;
        for (int k = path.size() - 1; k >= 0; k--) {
            depths[path.get(k)] = isSound ? depth++ : BROKEN;
        }
    }

    private void checkSums() {
        double[] sums = new double[parents.length + 1];
        int[] firstChild = new int[parents.length + 1];
        Arrays.fill(firstChild, -1);
        for (int row = parents.length - 1; row >= 0; row--) {
            sums[parents[row] + 1] += probabilities[row];
            firstChild[parents[row] + 1] = row;
        }
        if (parents.length == 0) {
            sheet.fault(-1, "has no rows; add one for each node");
        }
        for (int parent = -1; parent < parents.length; parent++) {
            if (firstChild[parent + 1] >= 0) {
                isParent.set(Math.max(parent, 0), parent >= 0);
                ProbabilityChecks.requireOne(
                        sums[parent + 1],
                        parent < 0 ? "the roots" : "the children of " + Wording.quote(name(parent)),
                        sheet,
                        firstChild[parent + 1]);
            }
        }
    }
}
