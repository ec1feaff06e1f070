/** The data format Parquet. */
@NullMarked
package org.proxsplit.parquet;

import org.jspecify.annotations.NullMarked;
