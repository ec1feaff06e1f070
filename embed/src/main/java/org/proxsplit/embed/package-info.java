/** The entry point for programs that embed proxsplit. */
@NullMarked
package org.proxsplit.embed;

import org.jspecify.annotations.NullMarked;
