package org.proxsplit.energy.component;

import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;
import org.proxsplit.api.power.Attributes;
import org.proxsplit.api.power.StagedProgram;
import org.proxsplit.api.power.Stages;

/** The balance of anything that stores: level = (1 − loss)^hours · the level before + inflow + hours · Σ factor · power. */
public final class Levels {
    public static final String LEVEL = "level";
    public static final Parameter<Double> INITIAL = Parameter.number(
                    "initial", Columns.AMOUNT, "What it holds before the first step.")
            .withDefault(0.0);
    public static final Parameter<Boolean> CYCLIC = Parameter.flag(
                    "cyclic", "Whether every path ends at the level that it began with, which is then chosen.")
            .withDefault(false);
    public static final Parameter<Double> LOSS = Parameter.number(
                    "standing_loss", Columns.SHARE, "The share of its level that is lost in an hour.")
            .withDefault(0.0);
    public static final Parameter<Double> COST = Parameter.number(
                    "holding_cost", Range.ANY, "The cost of holding one MWh for an hour.")
            .withDefault(0.0);
    public static final Parameter<Double> SET_POINT =
            Parameter.number("level_set_point", Range.ANY, "The level that it must have.");

    private Levels() {}

    /** Writes the balances, and lets the caller add the powers to each. An initial level loses nothing in the first step. */
    static void conserve(
            StagedProgram program,
            Attributes unit,
            int[] levels,
            IntToDoubleFunction inflow,
            ObjIntConsumer<StagedProgram.Row> powers) {
        if (unit.get(CYCLIC) && unit.has(INITIAL)) {
            throw new IllegalArgumentException("is cyclic, so its first level is chosen; remove `initial` or `cyclic`");
        }
        Stages stages = program.stages();
        IntToDoubleFunction loss = unit.series(LOSS);
        int start = unit.get(CYCLIC) ? cyclicStart(program, levels) : -1;
        for (int node = 0; node < levels.length; node++) {
            double hours = stages.storageHours(node);
            int before = stages.parent(node) == Stages.ROOT ? start : levels[stages.parent(node)];
            double given = inflow.applyAsDouble(node) + (before < 0 ? unit.get(INITIAL) : 0);
            StagedProgram.Row row =
                    program.row("storage balance", node, given, given).add(levels[node], 1);
            if (before >= 0) {
                row.add(before, -StrictMath.pow(1 - loss.applyAsDouble(node), hours));
            }
            powers.accept(
                    new StagedProgram.Row() {
                        @Override
                        public StagedProgram.Row add(int variable, double factor) {
                            row.add(variable, -hours * factor);
                            return this;
                        }
                    },
                    node);
        }
        program.addRunningCost(levels, unit.series(COST));
        Columns.fix(program, unit, SET_POINT, levels);
    }

    private static int cyclicStart(StagedProgram program, int[] levels) {
        if (program.stages().isSinglePath()) {
            return levels[levels.length - 1];
        }
        int start = program.decision("initial", -Columns.NONE, Columns.NONE);
        IntStream.range(0, levels.length)
                .filter(program.stages()::isLeaf)
                .forEach(leaf ->
                        program.row("cycle", leaf, 0, 0).add(levels[leaf], 1).add(start, -1));
        return start;
    }
}
