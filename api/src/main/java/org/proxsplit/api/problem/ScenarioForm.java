package org.proxsplit.api.problem;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.operator.Proximable;

/**
 * Minimise Σ_ω p_ω Σ_t f_ωt(x_ωt) subject to Σ_t A_ωt·x_ωt = c_ω in each scenario ω, with the same decision wherever
 * scenarios cannot yet be told apart. In an {@link Estimate}, x joins all stages of all scenarios and z is the decisions,
 * which never anticipate. The multipliers y are those of each scenario's rows and then of each variable's tie to its decision;
 * divide them by p_ω for conditional prices.
 *
 * @param common in a team, where each party has its own scenarios and numbers its own decisions, those that are common, in one order
 */
public record ScenarioForm(List<Scenario> scenarios, Scaling scaling, int[] common) implements Form {
    /**
     * One future. Stages run in parallel, so no two share an operator that keeps scratch space.
     *
     * @param stages each f_t and A_t; one stage with no rows is a scenario that is solved whole
     * @param offset c
     * @param decisions for each variable of the stages, the number of the decision that it stands for, counted from 0
     */
    public record Scenario(double probability, List<Block> stages, double[] offset, int[] decisions) {
        public Scenario {
            stages = List.copyOf(stages);
            if (!(probability > 0 && Double.isFinite(probability))) {
                throw new IllegalArgumentException("a probability must be positive, not " + probability);
            }
            if (stages.isEmpty()
                    || stages.stream()
                            .anyMatch(stage -> stage.coupling().rows() != offset.length || stage.hasSmoothTerm())) {
                throw new IllegalArgumentException(
                        "there must be a stage, each with the " + offset.length + " rows of c and no smooth term");
            }
            if (stages.stream().mapToInt(Block::dimension).sum() != decisions.length) {
                throw new IllegalArgumentException("every variable of the stages must name one decision");
            }
        }

        /** Returns a scenario whose function holds all its constraints, as progressive hedging needs. */
        public static Scenario whole(double probability, Proximable f, int... decisions) {
            return new Scenario(probability, List.of(Block.unconstrained(f)), new double[0], decisions);
        }
    }

    public ScenarioForm {
        scenarios = List.copyOf(scenarios);
        int[] used = IntStream.concat(
                        Arrays.stream(common),
                        scenarios.stream().flatMapToInt(scenario -> Arrays.stream(scenario.decisions())))
                .distinct()
                .sorted()
                .toArray();
        if (used.length > 0 && (used[0] != 0 || used[used.length - 1] != used.length - 1)) {
            throw new IllegalArgumentException("the decisions must be numbered from 0, with none left out");
        }
    }

    /** Takes all the scenarios. */
    public ScenarioForm(List<Scenario> scenarios, Scaling scaling) {
        this(scenarios, scaling, new int[0]);
    }

    /** Returns the form of these scenarios, with no advice on step sizes. */
    public static ScenarioForm of(List<Scenario> scenarios) {
        return new ScenarioForm(scenarios, Scaling.NONE);
    }

    @Override
    public String description() {
        return Wording.count(scenarios.size(), "scenario") + " with decisions in common";
    }
}
