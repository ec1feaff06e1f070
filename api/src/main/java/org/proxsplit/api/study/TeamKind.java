package org.proxsplit.api.study;

import io.vavr.collection.Seq;
import io.vavr.control.Validation;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.api.team.Team;

/** A kind of problem that a {@link Team} can solve. */
public interface TeamKind extends ProblemKind {
    /**
     * Reads one party's piece of the study. Every party calls this with the same keys. Then the hub calls {@link Study#solve}, and the parts
     * {@link Study#assist}.
     */
    Validation<Seq<Fault>, Study> read(Arguments arguments, SolverSettings settings, Team team);

    @Override
    default Validation<Seq<Fault>, Study> read(Arguments arguments, SolverSettings settings) {
        return read(arguments, settings, Team.ALONE);
    }

    @Override
    default Validation<Seq<Fault>, Study> read(Arguments arguments) {
        return read(arguments, SolverSettings.DEFAULTS);
    }
}
