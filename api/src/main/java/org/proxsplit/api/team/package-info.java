/** What the parties of a solve on several machines say to each other. */
@NullMarked
package org.proxsplit.api.team;

import org.jspecify.annotations.NullMarked;
