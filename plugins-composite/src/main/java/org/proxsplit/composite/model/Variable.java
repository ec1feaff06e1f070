package org.proxsplit.composite.model;

import org.proxsplit.api.operator.Shape;

/** A variable of one model. */
public record Variable(String name, Shape shape) {}
