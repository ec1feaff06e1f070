/** The problem kind {@code split}, in which the user states the splitting. */
@NullMarked
package org.proxsplit.composite.split;

import org.jspecify.annotations.NullMarked;
