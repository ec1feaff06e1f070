/** Solving a problem file with a team: the hub's side, and the program of the parts. */
@NullMarked
package org.proxsplit.app.team;

import org.jspecify.annotations.NullMarked;
