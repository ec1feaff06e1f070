package org.proxsplit.app.data;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Wording;

/** What is wrong with one source of data. Past a screenful, faults are only counted. */
final class Findings {
    private static final int MOST_LISTED = 50;

    private final String key;
    private final String file;
    private final List<Fault> faults = new ArrayList<>();
    private final List<Fault> warnings = new ArrayList<>();
    private long unlisted;

    /** An empty file name leaves the place to be found from the key. */
    Findings(String key, String file) {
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

    void warn(long line, String message) {
        warnings.add(new Fault(key, message, place(line)));
    }

    List<Fault> warnings() {
        return warnings;
    }

    /** Forgets everything, before the file is read again in another encoding. */
    void clear() {
        faults.clear();
        warnings.clear();
        unlisted = 0;
    }

    void requireNone() {
        if (!faults.isEmpty()) {
            throw refusal();
        }
    }

    /** Returns how to give this file with an option. */
    String withOption(String option) {
        return "write {file: " + new File(file).getName() + ", " + option + "}";
    }

    private InvalidInputException refusal() {
        List<Fault> all = new ArrayList<>(faults);
        if (unlisted > 0) {
            all.add(new Fault(key, "and " + Wording.count(unlisted, "more fault"), file));
        }
        return new InvalidInputException(all);
    }

    String place(long line) {
        return line > 0 ? file + ":" + line : file;
    }
}
