/** Functions of a matrix's singular values or eigenvalues. */
@NullMarked
package org.proxsplit.operators.spectral;

import org.jspecify.annotations.NullMarked;
