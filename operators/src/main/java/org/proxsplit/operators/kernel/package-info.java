/** The arithmetic of inner loops, on vector instructions where the JVM offers them. */
@NullMarked
package org.proxsplit.operators.kernel;

import org.jspecify.annotations.NullMarked;
