/** The model as F(v) + indicator(Cv = b): merit orders, the projection along the tree, the bound and the repair. */
@NullMarked
package org.proxsplit.energy.solve;

import org.jspecify.annotations.NullMarked;
