package org.proxsplit.api.plugin;

import java.util.List;
import java.util.Optional;

/** Everything that is installed. It may be injected, but not asked from within a constructor. */
public interface Catalog {
    /** Returns the names of one kind, in alphabetical order. */
    List<String> names(Class<? extends Contribution> kind);

    /** Returns the contribution of this kind and name. */
    <T extends Contribution> Optional<T> find(Class<T> kind, String name);
}
