/** Convex sets, as the indicators that constraints are made of. */
@NullMarked
package org.proxsplit.operators.set;

import org.jspecify.annotations.NullMarked;
