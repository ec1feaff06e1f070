/** Turns a model into forms for the methods, judges their estimates, and reads the answer back. */
@NullMarked
package org.proxsplit.composite.solve;

import org.jspecify.annotations.NullMarked;
