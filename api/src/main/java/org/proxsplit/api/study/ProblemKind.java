package org.proxsplit.api.study;

import io.vavr.collection.Seq;
import io.vavr.control.Validation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.plugin.Contribution;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.api.team.Team;

/** A domain that problem files name with {@code problem:}. It opens no files and prints nothing. */
public interface ProblemKind extends Contribution {
    /**
     * Reads the data and checks the keys against each other, finding as many faults as it can. This is called whenever
     * the required keys are there, even if others were faulty: those count as not given.
     */
    Validation<Seq<Fault>, Study> read(Arguments arguments, Context context);

    /** How the study is going to be solved. The application implements this, and may add to it. */
    interface Context {
        /** Returns the {@code solver:} block, for a study that depends on the method that is asked for. */
        SolverSettings settings();

        /** Returns the team, which is {@link Team#ALONE} unless the kind {@link #runsInTeams}. */
        Team team();
    }

    /**
     * Tells whether a {@link Team} can solve it. Every party then calls {@link #read} with the same keys, for its own piece. The hub goes on to {@link Study#solve}, and the
     * parts to {@link Study#assist}.
     */
    default boolean runsInTeams() {
        return false;
    }

    /** Returns the key that takes a folder with files of these names, if that is a whole study of this kind. The folder can then stand for a problem file. */
    default Optional<String> keyForFolder(List<String> files) {
        return Optional.empty();
    }

    /** Returns the files of a small working study by name, {@code problem.yaml} among them. */
    Map<String, String> starter();
}
