/** How a jar contributes algorithms, schemes, functions, linear operators and problem kinds. */
@NullMarked
package org.proxsplit.api.plugin;

import org.jspecify.annotations.NullMarked;
