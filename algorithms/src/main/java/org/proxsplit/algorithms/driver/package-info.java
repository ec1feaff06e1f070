/** The one driver: choosing a method, iterating it, and deciding when to stop. */
@NullMarked
package org.proxsplit.algorithms.driver;

import org.jspecify.annotations.NullMarked;
