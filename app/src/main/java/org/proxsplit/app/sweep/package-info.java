/** Runs a problem over a grid of methods and parameters, and turns the runs into tables and plots. */
@NullMarked
package org.proxsplit.app.sweep;

import org.jspecify.annotations.NullMarked;
