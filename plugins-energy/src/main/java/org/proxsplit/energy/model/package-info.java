/** A checked study. Every quantity is an energy in one step, and steps are counted from 0. */
@NullMarked
package org.proxsplit.energy.model;

import org.jspecify.annotations.NullMarked;
