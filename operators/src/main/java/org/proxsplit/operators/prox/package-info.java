/** The base classes and small solvers that proximal operators are written with. */
@NullMarked
package org.proxsplit.operators.prox;

import org.jspecify.annotations.NullMarked;
