/** The problem kind {@code energy}: its study, result tables and export. */
@NullMarked
package org.proxsplit.energy;

import org.jspecify.annotations.NullMarked;
