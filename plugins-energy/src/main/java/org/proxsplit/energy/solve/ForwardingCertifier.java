package org.proxsplit.energy.solve;

import java.util.Optional;
import org.proxsplit.api.operator.Memory;
import org.proxsplit.api.problem.Certifier;

/** A certifier that builds on the usual one of a tree, and shares its proofs of infeasibility. */
public abstract class ForwardingCertifier implements Certifier {
    protected final Certifier usual;

    protected ForwardingCertifier(Certifier usual) {
        this.usual = usual;
    }

    @Override
    public Optional<String> infeasibility() {
        return usual.infeasibility();
    }

    @Override
    public int stepsPerCheck() {
        return usual.stepsPerCheck();
    }

    @Override
    public void keep(Memory memory) {
        usual.keep(memory);
    }
}
