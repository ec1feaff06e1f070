/** Problems, the forms in which algorithms see them, and the certificates that prove a solution. */
@NullMarked
package org.proxsplit.api.problem;

import org.jspecify.annotations.NullMarked;
