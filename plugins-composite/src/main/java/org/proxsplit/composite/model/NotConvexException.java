package org.proxsplit.composite.model;

import org.proxsplit.api.plugin.Internal;

/** Refuses a term whose sign makes a model non-convex. */
public final class NotConvexException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final int place;

    NotConvexException(String message, int place) {
        super(message);
        this.place = place;
    }

    /** Returns where a model's text names the term, or −1. */
    @Internal
    public int place() {
        return place;
    }
}
