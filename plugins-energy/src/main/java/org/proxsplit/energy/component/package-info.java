/** The bundled components, which both energy studies and PyPSA networks are made of. */
@NullMarked
package org.proxsplit.energy.component;

import org.jspecify.annotations.NullMarked;
