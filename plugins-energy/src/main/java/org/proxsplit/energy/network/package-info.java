/** Reads a PyPSA folder onto the bundled components, and writes its results in the same layout. */
@NullMarked
package org.proxsplit.energy.network;

import org.jspecify.annotations.NullMarked;
