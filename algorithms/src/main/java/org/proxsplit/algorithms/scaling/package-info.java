/** Rules that choose a method's penalty, or adapt it as the run goes. */
@NullMarked
package org.proxsplit.algorithms.scaling;

import org.jspecify.annotations.NullMarked;
