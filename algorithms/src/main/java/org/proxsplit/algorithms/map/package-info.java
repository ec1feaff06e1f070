/** The kernels, their short forms, and the two maps that stand outside them. */
@NullMarked
package org.proxsplit.algorithms.map;

import org.jspecify.annotations.NullMarked;
