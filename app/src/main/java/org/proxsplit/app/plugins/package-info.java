/** Finds plugins with ServiceLoader and wires their contributions with Guice. */
@NullMarked
package org.proxsplit.app.plugins;

import org.jspecify.annotations.NullMarked;
