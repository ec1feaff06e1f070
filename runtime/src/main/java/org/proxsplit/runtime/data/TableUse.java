package org.proxsplit.runtime.data;

/** What a table is read as. */
enum TableUse {
    /** Numbers, which may have a header. */
    MATRIX,
    /** Columns that have a header, of which every one counts. */
    TABLE,
    /** Columns that have a header, of which a plugin picks those that it knows. */
    RECORDS
}
