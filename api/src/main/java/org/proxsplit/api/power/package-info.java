/** The components of a power system, and the programme on a scenario tree that they write. */
@NullMarked
package org.proxsplit.api.power;

import org.jspecify.annotations.NullMarked;
