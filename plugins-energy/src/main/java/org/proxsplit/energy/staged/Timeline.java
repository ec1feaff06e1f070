package org.proxsplit.energy.staged;

import org.proxsplit.api.power.Stages;

/** Stages with their names and weights. */
public interface Timeline extends Stages {
    /** Returns the absolute probability of a node. */
    double probability(int node);

    /** Returns what a node's cost is multiplied by for lying ahead. */
    double discount(int node);

    /** Returns a node's depth, from 0. */
    int step(int node);

    String stepName(int node);

    /** Names a node for messages, after the word "at". */
    String place(int node);
}
