/** Runs the parts of a team on Apache Spark. {@link org.proxsplit.spark.SparkProxsplit} is the entry point for programs. */
@NullMarked
package org.proxsplit.spark;

import org.jspecify.annotations.NullMarked;
