/** Iteration schemes. Each is written once, for any averaged map on any kind of state. */
@NullMarked
package org.proxsplit.algorithms.scheme;

import org.jspecify.annotations.NullMarked;
