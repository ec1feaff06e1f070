/** Dense, sparse and matrix-free linear operators, their norms, and linear solvers. */
@NullMarked
package org.proxsplit.operators.linear;

import org.jspecify.annotations.NullMarked;
