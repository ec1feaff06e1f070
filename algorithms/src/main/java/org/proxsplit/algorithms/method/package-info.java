/** The splitting methods: the Gauss-Seidel kernel, its two short forms, and the presets that give them names. */
@NullMarked
package org.proxsplit.algorithms.method;

import org.jspecify.annotations.NullMarked;
