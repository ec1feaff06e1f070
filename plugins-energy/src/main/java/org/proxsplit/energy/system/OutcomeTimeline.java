package org.proxsplit.energy.system;

import org.proxsplit.api.input.Wording;
import org.proxsplit.energy.model.PolicyGraph;
import org.proxsplit.energy.model.ScenarioTree;
import org.proxsplit.energy.model.StepHours;
import org.proxsplit.energy.staged.Timeline;

/**
 * The outcomes of a graph as the nodes of a tree. Where the steps are independent, any outcome of the step before can stand for the past, so this is a
 * small part of the whole tree that holds all its data.
 *
 * @param turn the k-th outcome of a step follows outcome k + turn of the step before, counted round
 */
record OutcomeTimeline(PolicyGraph futures, StepHours lengths, int turn) implements Timeline {
    @Override
    public int size() {
        return futures.size();
    }

    @Override
    public int parent(int node) {
        int step = step(node);
        if (futures instanceof ScenarioTree tree) {
            return tree.parent(node);
        }
        if (step == 0) {
            return ROOT;
        }
        int first = futures.firstOutcome(step - 1);
        return first + (node - first + turn) % (futures.firstOutcome(step) - first);
    }

    @Override
    public boolean isLeaf(int node) {
        return futures.isEnd(futures.after(node));
    }

    @Override
    public boolean isSinglePath() {
        return futures.size() == futures.stepCount();
    }

    @Override
    public double hours(int node) {
        return lengths.at(step(node));
    }

    @Override
    public double probability(int node) {
        return futures instanceof ScenarioTree tree ? tree.probability(node) : futures.chance(node);
    }

    @Override
    public double discount(int node) {
        return 1;
    }

    @Override
    public int step(int node) {
        return futures.step(node);
    }

    @Override
    public String stepName(int node) {
        return futures.nameOfStep(step(node));
    }

    @Override
    public String place(int node) {
        return "step %s (%s)".formatted(stepName(node), Wording.quote(futures.name(node)));
    }
}
