/** A hydro-thermal study, written as components. */
@NullMarked
package org.proxsplit.energy.system;

import org.jspecify.annotations.NullMarked;
