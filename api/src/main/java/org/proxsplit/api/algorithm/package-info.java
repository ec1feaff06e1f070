/** Splitting methods as maps on a state, and the schemes that iterate them. */
@NullMarked
package org.proxsplit.api.algorithm;

import org.jspecify.annotations.NullMarked;
