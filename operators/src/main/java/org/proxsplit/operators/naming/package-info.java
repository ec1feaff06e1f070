/** What the tables of named functions and operators share. */
@NullMarked
package org.proxsplit.operators.naming;

import org.jspecify.annotations.NullMarked;
