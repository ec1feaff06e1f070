/** The text of a model's objective and constraints. */
@NullMarked
package org.proxsplit.composite.language;

import org.jspecify.annotations.NullMarked;
