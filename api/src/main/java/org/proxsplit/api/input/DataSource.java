package org.proxsplit.api.input;

import io.vavr.collection.Seq;
import io.vavr.control.Validation;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.proxsplit.api.team.Team;

/**
 * Data that the user named under a key. The application reads it on demand, so plugins never open files. What comes
 * back is non-empty and finite; otherwise the faults say where it is not, under the full dotted key.
 */
public interface DataSource {
    /** Returns a source for a matrix that is already in memory. */
    static DataSource of(NamedMatrix matrix) {
        return () -> Validation.valid(matrix);
    }

    /** Reads a matrix. A flat list is one column. */
    Validation<Seq<Fault>, NamedMatrix> matrix();

    /** Reads a matrix whose file is expected to name its columns, so that a doubtful first row is a header. */
    default Validation<Seq<Fault>, NamedMatrix> table() {
        return matrix();
    }

    /** Reads a matrix whose entries may be infinite, as bounds are. */
    default Validation<Seq<Fault>, NamedMatrix> bounds() {
        return matrix();
    }

    /**
     * Reads this party's share of the rows, which may be none. All parties call it together, and get the same columns.
     *
     * @param isTable whether to read as {@link #table} does
     * @throws InvalidInputException if the data has faults
     */
    default NamedMatrix ownRows(Team team, boolean isTable) {
        throw new InvalidInputException(Fault.at("", "only data from a problem file can be dealt to a team"));
    }

    /**
     * Opens the folder that it names.
     *
     * @throws InvalidInputException if that is no folder
     */
    default DataFolder folder() {
        throw new InvalidInputException(Fault.at("", "must be a folder"));
    }

    /** Returns this source with one row for each row of another, which has been read. If both files label their rows, these are matched by label. */
    default DataSource alignedWith(DataSource other) {
        return this;
    }

    /** Counts rows and columns that were read and are not used, for the summary. */
    default void leaveOut(long rows, long columns) {}

    /** Returns the advice to give this source a further option, such as {@code header: true}, in a form that can be pasted. */
    default String adviceOn(String option) {
        return "write {file: NAME, " + option + "}";
    }

    /** Returns the value as the user wrote it, if it is a single word or number. A key may take that for a name. */
    default Optional<String> text() {
        return Optional.empty();
    }

    /**
     * Reads a table with a header, which may have no rows. Its numbers may be blank or infinite.
     *
     * @param isNumeric tells from a column's name whether it holds numbers
     */
    default Validation<Seq<Fault>, Records> records(Predicate<String> isNumeric) {
        return Validation.invalid(io.vavr.collection.List.of(Fault.at("", "must be a table with a header")));
    }

    /**
     * Reads a table with a header, whose cells may be of any kind. Every column has both numbers and texts: where a cell is no finite number, its number is NaN
     * and its text says what it is. Percentages, amounts of money, TRUE and FALSE count as numbers.
     */
    default Validation<Seq<Fault>, Records> cells() {
        return Validation.invalid(io.vavr.collection.List.of(Fault.at("", "must be a table with a header")));
    }

    /**
     * Returns the {@link #matrix}.
     *
     * @throws InvalidInputException if it has faults
     */
    default NamedMatrix read() {
        return orRefuse(matrix());
    }

    /** Returns the {@link #bounds}, as {@link #read} does the matrix. */
    default NamedMatrix readBounds() {
        return orRefuse(bounds());
    }

    /** Returns the faults of the {@link #matrix}. */
    default List<Fault> faults() {
        return matrix().fold(Seq::toJavaList, valid -> List.of());
    }

    private static NamedMatrix orRefuse(Validation<Seq<Fault>, NamedMatrix> reading) {
        return reading.getOrElseThrow(() -> new InvalidInputException(reading.getError()));
    }
}
