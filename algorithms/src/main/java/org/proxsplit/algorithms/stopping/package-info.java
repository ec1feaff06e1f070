/** Conditions that a solve may have to meet beside its certificate. */
@NullMarked
package org.proxsplit.algorithms.stopping;

import org.jspecify.annotations.NullMarked;
