package org.proxsplit.api.study;

import org.proxsplit.api.operator.Shape;

/**
 * A result to be written as a grey image, with 0 as black and 1 as white. Values beyond those are clipped.
 *
 * @param name the file name, without {@code .png}
 * @param values row by row
 */
public record ResultImage(String name, Shape shape, double[] values) {}
