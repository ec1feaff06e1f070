/** Convex functions with exact proximal operators. They keep the arrays that they are given, which must not change. */
@NullMarked
package org.proxsplit.operators.function;

import org.jspecify.annotations.NullMarked;
