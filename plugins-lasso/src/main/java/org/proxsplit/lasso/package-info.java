/** The problem kind {@code lasso}: its keys, paths, cross-validation and result tables. */
@NullMarked
package org.proxsplit.lasso;

import org.jspecify.annotations.NullMarked;
