/** Monotone operators, their resolvents and metrics, and linear operators. Vectors are plain {@code double[]}. */
@NullMarked
package org.proxsplit.api.operator;

import org.jspecify.annotations.NullMarked;
