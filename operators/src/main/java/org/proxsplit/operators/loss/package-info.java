/** Losses, barriers and risk measures. */
@NullMarked
package org.proxsplit.operators.loss;

import org.jspecify.annotations.NullMarked;
