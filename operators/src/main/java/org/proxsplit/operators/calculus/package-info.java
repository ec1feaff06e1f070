/** Operators that are built from others. */
@NullMarked
package org.proxsplit.operators.calculus;

import org.jspecify.annotations.NullMarked;
