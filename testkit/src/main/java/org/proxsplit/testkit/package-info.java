/** The contracts of the SPIs, as tests to inherit and as checks that need no test framework. */
@NullMarked
package org.proxsplit.testkit;

import org.jspecify.annotations.NullMarked;
