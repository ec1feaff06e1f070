/** Running the driver: settings, progress, statuses and solutions. */
@NullMarked
package org.proxsplit.api.solve;

import org.jspecify.annotations.NullMarked;
