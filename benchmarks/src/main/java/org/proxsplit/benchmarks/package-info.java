/** JMH benchmarks, and the program that runs them and prints their ratios. */
@NullMarked
package org.proxsplit.benchmarks;

import org.jspecify.annotations.NullMarked;
