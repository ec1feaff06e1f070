/** Compiles components to one programme on a scenario tree, and solves that by the general methods. */
@NullMarked
package org.proxsplit.energy.staged;

import org.jspecify.annotations.NullMarked;
