/** One penalised regression as a problem: its forms, its duality gap, its polish and its working sets. */
@NullMarked
package org.proxsplit.lasso.fit;

import org.jspecify.annotations.NullMarked;
