package org.proxsplit.algorithms.method;

import java.util.List;
import org.proxsplit.api.algorithm.Algorithm;

/** The bundled methods. */
public final class Methods {
    private Methods() {}

    /** Returns one of each. */
    public static List<Algorithm> all() {
        return List.of(
                GaussSeidelMethod.admm(),
                GaussSeidelMethod.pd2bcs(),
                ThreeOperatorMethod.davisYin(),
                ThreeOperatorMethod.douglasRachford(),
                ThreeOperatorMethod.forwardBackward(),
                PrimalDualMethod.pd3o(),
                PrimalDualMethod.chambollePock(),
                PrimalDualMethod.condatVu(),
                new Fista());
    }
}
