/** Convex models, built from Java: variables, affine expressions, costs and constraints. */
@NullMarked
package org.proxsplit.composite.model;

import org.jspecify.annotations.NullMarked;
