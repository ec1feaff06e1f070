/** The decompositions of a tree by zone, by scenario and by time. */
@NullMarked
package org.proxsplit.energy.decompose;

import org.jspecify.annotations.NullMarked;
