package org.proxsplit.runtime.data;

import java.util.ArrayList;
import java.util.List;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.HeapSpace;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Wording;

/** What is wrong or doubtful in one file of data, and how much of it was left out. Past a screenful, faults are only counted. */
final class DataFaults {
    private static final int MOST_LISTED = 50;

    /** Of the heap, this much can go to one array. */
    private static final double USABLE_SHARE = 0.8;

    private final double usableBytes =
            USABLE_SHARE * (double) Runtime.getRuntime().maxMemory() + 1;
    private final String key;
    private final String file;
    private final List<Fault> faults = new ArrayList<>();
    private final List<Fault> warnings = new ArrayList<>();
    private final List<Fault> choices = new ArrayList<>();
    private final SourceOptions options;
    private long unlisted;
    private LeftOut leftOut = LeftOut.NOTHING;

    /** An empty file name leaves the place to be found from the key. */
    DataFaults(String key, String file) {
        this(key, file, SourceOptions.of(file));
    }

    DataFaults(String key, String file, SourceOptions options) {
        this.options = options;
        this.key = key;
        this.file = file;
    }

    /** Notes a fault at a line, or at line 0 for the file as a whole. */
    void fault(long line, String message) {
        fault(new Fault(key, message, place(line)));
    }

    void fault(Fault fault) {
        if (faults.size() < MOST_LISTED) {
            faults.add(fault);
        } else {
            unlisted++;
        }
    }

    /** Returns the refusal for a fault after which reading cannot go on. */
    InvalidInputException fatal(long line, String message) {
        fault(line, message);
        return refusal();
    }

    /** Refuses a matrix that does not fit in memory so many times. */
    void requireRoom(long rows, long columns, int copies) {
        double entries = (double) rows * (double) columns;
        if (entries > DoubleList.MOST) {
            throw fatal(
                    0,
                    "has over " + DoubleList.MOST
                            + " entries, which is more than a dense matrix holds; use the coordinate format of .mtx");
        }
        if (entries * copies * Double.BYTES > usableBytes) {
            throw fatal(
                    0,
                    "has at least " + rows + " x " + columns + " numbers, and "
                            + HeapSpace.objection(entries * copies * Double.BYTES / USABLE_SHARE)
                                    .orElseThrow());
        }
    }

    void warn(long line, String message) {
        warnings.add(new Fault(key, message, place(line)));
    }

    /** Notes a doubt that may be the cause of a later fault, and is shown with that. */
    void warnOfChoice(long line, String message) {
        warn(line, message);
        choices.add(warnings.get(warnings.size() - 1));
    }

    List<Fault> choices() {
        return choices;
    }

    void leaveOut(long rows, long columns) {
        leftOut = leftOut.plus(new LeftOut(rows, columns));
    }

    LeftOut leftOut() {
        return leftOut;
    }

    String key() {
        return key;
    }

    List<Fault> warnings() {
        return warnings;
    }

    /** Forgets everything, before the file is read again in another encoding. */
    void clear() {
        faults.clear();
        warnings.clear();
        choices.clear();
        leftOut = LeftOut.NOTHING;
        unlisted = 0;
    }

    void requireNone() {
        if (!faults.isEmpty()) {
            throw refusal();
        }
    }

    /** Returns how to give this file with an option. */
    String withOption(String option) {
        return options.with(option);
    }

    private InvalidInputException refusal() {
        List<Fault> all = new ArrayList<>(faults);
        if (unlisted > 0) {
            all.add(new Fault(key, "and " + Wording.count(unlisted, "more fault"), file));
        }
        all.addAll(choices);
        return new InvalidInputException(all);
    }

    String place(long line) {
        return line > 0 ? file + ":" + line : file;
    }
}
