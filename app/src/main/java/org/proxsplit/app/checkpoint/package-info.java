/** The file of {@code --checkpoint}. */
@NullMarked
package org.proxsplit.app.checkpoint;

import org.jspecify.annotations.NullMarked;
