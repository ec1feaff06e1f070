/** The SPI of problem plugins: from a file's keys to problems, and from solutions to tables. */
@NullMarked
package org.proxsplit.api.study;

import org.jspecify.annotations.NullMarked;
