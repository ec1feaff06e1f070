/** Parameters that are declared once, the values given for them, and the faults found in those. */
@NullMarked
package org.proxsplit.api.input;

import org.jspecify.annotations.NullMarked;
