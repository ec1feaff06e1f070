package org.proxsplit.api.study;

import io.vavr.collection.Seq;
import io.vavr.control.Validation;
import java.util.Map;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.plugin.Contribution;
import org.proxsplit.api.solve.SolverSettings;

/** A domain that problem files name with {@code problem:}. It opens no files and prints nothing. */
public interface ProblemKind extends Contribution {
    /**
     * Reads the data and checks the keys against each other, finding as many faults as it can. This is called whenever
     * the required keys are there, even if others were faulty: those count as not given.
     */
    Validation<Seq<Fault>, Study> read(Arguments arguments);

    /** Reads as above. This is what the application calls: override it where the study depends on the method that is asked for. */
    default Validation<Seq<Fault>, Study> read(Arguments arguments, SolverSettings settings) {
        return read(arguments);
    }

    /** Returns the files of a small working study by name, {@code problem.yaml} among them. */
    Map<String, String> starter();
}
