package org.proxsplit.api.solve;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.NamedMatrix;
import org.proxsplit.api.team.Team;

/** An executor that runs the parts of a {@link Team} elsewhere. Its {@link #open} gives the threads within one party. */
public interface TeamExecutor extends BlockExecutor {
    /**
     * Starts the parts, and returns the party of the caller.
     *
     * @param arguments the values of its own parameters
     * @param table one that the executor must read, and whose rows it must deal to the parts
     * @throws InvalidInputException if the machines cannot be reached, with the key of the parameter at fault
     */
    Hub assemble(Arguments arguments, Program program, Optional<Table> table);

    /**
     * A table in Parquet files.
     *
     * @param place the address of a file or folder
     * @param ignored the columns to leave out
     */
    record Table(String place, List<String> ignored) {}

    /** What each part runs, on a thread of its own. It ends with a {@link Team#gather}, from which it need not return. */
    @FunctionalInterface
    interface Program extends java.io.Serializable {
        /** Runs one part. It can take its rows of the table once, so that nobody else holds them. */
        void run(Team team, Supplier<Optional<NamedMatrix>> rows);
    }

    /** The party of rank 0. What a part throws comes out of the hub's next {@link #gather}. */
    interface Hub extends Team, AutoCloseable {
        /** Returns what {@code result.json} should say of the run so far. */
        Map<String, Object> facts();

        /** Ends the parts, wherever they are in their program. */
        @Override
        void close();
    }
}
