/** Problems that users compose from the installed functions and operators. */
@NullMarked
package org.proxsplit.composite;

import org.jspecify.annotations.NullMarked;
