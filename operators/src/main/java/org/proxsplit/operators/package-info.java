/** The plugin that registers the bundled functions and linear operators. */
@NullMarked
package org.proxsplit.operators;

import org.jspecify.annotations.NullMarked;
