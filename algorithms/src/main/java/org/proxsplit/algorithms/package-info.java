/** The plugin that registers the bundled methods, schemes and driver. */
@NullMarked
package org.proxsplit.algorithms;

import org.jspecify.annotations.NullMarked;
