/** The command line. */
@NullMarked
package org.proxsplit.app.cli;

import org.jspecify.annotations.NullMarked;
