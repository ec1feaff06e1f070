package org.proxsplit.energy.system;

import org.proxsplit.api.input.Wording;
import org.proxsplit.energy.model.ScenarioTree;
import org.proxsplit.energy.model.StepHours;
import org.proxsplit.energy.staged.Timeline;

/** A scenario tree with the hours of its steps. */
record TreeTimeline(ScenarioTree tree, StepHours lengths, double discountPerStep) implements Timeline {
    @Override
    public int size() {
        return tree.size();
    }

    @Override
    public int parent(int node) {
        return tree.parent(node);
    }

    @Override
    public boolean isLeaf(int node) {
        return tree.isLeaf(node);
    }

    @Override
    public boolean isSinglePath() {
        return tree.size() == tree.stepCount();
    }

    @Override
    public double hours(int node) {
        return lengths.at(step(node));
    }

    @Override
    public double probability(int node) {
        return tree.probability(node);
    }

    @Override
    public double discount(int node) {
        return StrictMath.pow(discountPerStep, tree.step(node));
    }

    @Override
    public int step(int node) {
        return tree.step(node);
    }

    @Override
    public String stepName(int node) {
        return tree.stepName(node);
    }

    @Override
    public String place(int node) {
        return tree.name(node).equals(stepName(node))
                ? "step " + stepName(node)
                : "node " + Wording.quote(tree.name(node));
    }
}
