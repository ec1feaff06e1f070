/** Policies for futures whose tree is too large: prices, water values, cuts and simulation. */
@NullMarked
package org.proxsplit.energy.policy;

import org.jspecify.annotations.NullMarked;
