/** Reads the tables of a study and checks them against each other. */
@NullMarked
package org.proxsplit.energy.read;

import org.jspecify.annotations.NullMarked;
