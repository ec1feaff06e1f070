/** Norms, and penalties that are made of them. */
@NullMarked
package org.proxsplit.operators.norm;

import org.jspecify.annotations.NullMarked;
