/** The test of optimality for problems that have no duality gap of their own. */
@NullMarked
package org.proxsplit.operators.certificate;

import org.jspecify.annotations.NullMarked;
