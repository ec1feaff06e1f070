/** Coordinate descent on a quadratic, which least squares and the Newton steps of other losses share. */
@NullMarked
package org.proxsplit.lasso.descent;

import org.jspecify.annotations.NullMarked;
