package org.proxsplit.api.operator;

/** The indicator of an affine set, whose resolvent is a projection. The method of the partial inverse needs one. */
public interface AffineIndicator extends Proximable {
    @Override
    default boolean isIndicator() {
        return true;
    }
}
