package org.proxsplit.app.problem;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.team.Team;

/** What the parties of a team have read, and what they doubt of it. */
record TeamInputs(List<Path> files, List<Fault> warnings) {
    /** Larger files are compared by their size alone. */
    private static final long LARGEST_HASHED = 16 << 20;

    /**
     * Pools what each party has.
     *
     * @throws InvalidInputException if two of them see different files under one name
     */
    static TeamInputs pool(List<Path> own, List<Fault> warnings, Team team) {
        List<String> marks = team.pool(own.stream()
                .distinct()
                .flatMap(file -> Stream.of(file.toAbsolutePath().normalize().toString(), mark(file)))
                .toList());
        Map<String, String> byFile = new LinkedHashMap<>();
        for (int k = 0; k < marks.size(); k += 2) {
            String earlier = byFile.putIfAbsent(marks.get(k), marks.get(k + 1));
            if (earlier != null && !earlier.equals(marks.get(k + 1))) {
                throw new InvalidInputException(new Fault(
                        "",
                        "is not the same on all machines; keep the data on a file system that they share",
                        marks.get(k)));
            }
        }
        List<String> texts = team.pool(warnings.stream()
                .flatMap(fault -> Stream.of(fault.key(), fault.message(), fault.place()))
                .toList());
        Map<List<String>, Fault> distinct = new LinkedHashMap<>();
        for (int k = 0; k < texts.size(); k += 3) {
            distinct.putIfAbsent(texts.subList(k, k + 2), new Fault(texts.get(k), texts.get(k + 1), texts.get(k + 2)));
        }
        return new TeamInputs(byFile.keySet().stream().map(Path::of).toList(), List.copyOf(distinct.values()));
    }

    private static String mark(Path file) {
        long size = file.toFile().length();
        return size > LARGEST_HASHED ? Long.toString(size) : Fingerprint.of(Map.of(), List.of(file));
    }
}
