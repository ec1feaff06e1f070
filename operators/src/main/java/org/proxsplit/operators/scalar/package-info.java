/** Convex functions of one number, and the two ways to apply them to a vector: entry by entry, or to its length. */
@NullMarked
package org.proxsplit.operators.scalar;

import org.jspecify.annotations.NullMarked;
