package org.proxsplit.energy.network;

/** PyPSA's kinds of component that have a capacity. */
enum Kind {
    GENERATOR("generators", "p_nom"),
    STORAGE_UNIT("storage_units", "p_nom"),
    STORE("stores", "e_nom"),
    LINK("links", "p_nom"),
    LINE("lines", "s_nom"),
    TRANSFORMER("transformers", "s_nom");

    final String file;
    final String rating;

    Kind(String file, String rating) {
        this.file = file;
        this.rating = rating;
    }

    boolean isExtendable(PypsaTable table, int row) {
        return table.flag(row, rating + "_extendable", false);
    }

    boolean isBranch() {
        return this == LINK || this == LINE || this == TRANSFORMER;
    }

    /** Returns the column of its bus, or of the first. */
    String bus() {
        return isBranch() ? "bus0" : "bus";
    }
}
