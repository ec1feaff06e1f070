/** Equivalent ways to write a problem, and the translation of estimates between them. */
@NullMarked
package org.proxsplit.algorithms.form;

import org.jspecify.annotations.NullMarked;
