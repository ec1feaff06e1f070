package org.proxsplit.energy.network;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.proxsplit.api.input.DataFolder;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Records;
import org.proxsplit.api.input.Wording;

/** The tables of a PyPSA folder, without the results of an earlier solve. */
final class PypsaFolder {
    static final String BUSES = "buses.csv";

    private static final List<String> KINDS = List.of(
            "network",
            "snapshots",
            "investment_periods",
            "buses",
            "carriers",
            "loads",
            "generators",
            "storage_units",
            "stores",
            "links",
            "lines",
            "transformers",
            "line_types",
            "transformer_types",
            "shunt_impedances",
            "global_constraints",
            "processes",
            "shapes");
    private static final Pattern RESULT = Pattern.compile(
            "[pq]\\d*|e|p_dispatch|p_store|state_of_charge|spill|status|start_up|shut_down|maintenance(_start)?|marginal_price|v_ang|v_mag_pu|loss|mu_.*|.*_opt");
    private static final Pattern SERIES = Pattern.compile("([a-z_]+)-(.+)\\.csv");
    private static final int MOST_WARNINGS = 25;

    final Map<String, PypsaTable> tables = new LinkedHashMap<>();

    /** The series by the name of their file, without its ending. */
    final Map<String, Records> series = new LinkedHashMap<>();

    final Snapshots snapshots;
    final List<Fault> warnings = new ArrayList<>();
    private final DataFolder folder;
    private final Set<String> asked = new TreeSet<>();

    /** @throws InvalidInputException if a table is damaged, or the study has something that we do not model */
    PypsaFolder(DataFolder folder) {
        this.folder = folder;
        List<String> files = folder.files();
        if (!files.contains(BUSES)) {
            throw refusal("", "has no " + BUSES + "; name the folder that PyPSA's export_to_csv_folder wrote");
        }
        files.stream()
                .filter(file -> file.endsWith("-pw.csv") || file.equals("scenarios.csv"))
                .findFirst()
                .ifPresent(file -> {
                    throw refusal(
                            file,
                            (file.endsWith("-pw.csv") ? "piecewise curves" : "scenarios")
                                    + " are not modelled; remove them from the network, or solve it in PyPSA");
                });
        for (String kind : KINDS) {
            if (files.contains(kind + ".csv")) {
                tables.put(kind, new PypsaTable(this, kind, folder.table(kind + ".csv", column -> false)));
            }
        }
        UnsupportedFeatures.requireNone(this);
        snapshots = new Snapshots(table("snapshots"));
        files.forEach(this::readIfSeries);
    }

    private void readIfSeries(String file) {
        Matcher name = SERIES.matcher(file);
        if (name.matches()
                && KINDS.contains(name.group(1))
                && !RESULT.matcher(name.group(2)).matches()) {
            Records table = folder.table(file, column -> column > 0);
            if (table.rows() != snapshots.size()) {
                throw new InvalidInputException(table.fault(
                        -1,
                        "has %s, but there are %s; give it a row for each"
                                .formatted(
                                        Wording.count(table.rows(), "row"),
                                        Wording.count(snapshots.size(), "snapshot"))));
            }
            series.put(name.group(1) + "-" + name.group(2), table);
        } else if (!name.matches() || !KINDS.contains(name.group(1))) {
            String stem = plain(file).replaceFirst("(-.*)?\\.csv(\\.gz)?$", "");
            String advice = Wording.suggestion(stem, KINDS);
            if (!KINDS.contains(file.replaceFirst("\\.csv$", ""))
                    && !stem.equals(plain(file))
                    && !stem.equals("sub_networks")
                    && advice.endsWith("?")) {
                warn(new Fault(
                        NetworkKind.FOLDER.name(),
                        "is ignored, since PyPSA's files are plain CSV with fixed names; " + advice,
                        folder.place() + "/" + file));
            }
        }
    }

    /** Warns of what looks like input, and was not asked for. */
    void warnOfUnused() {
        tables.values().forEach(PypsaTable::warnOfUnused);
        series.forEach((name, table) -> {
            if (!asked.contains(name)
                    && !name.matches(".*-(q_set|v_mag_pu_set|stand_by_cost|efficiency\\d*)")
                    && table(name.substring(0, name.indexOf('-')))
                            .active()
                            .findAny()
                            .isPresent()) {
                warn(table.fault(
                        -1,
                        "is ignored, since the model has no such attribute that varies; "
                                + Wording.suggestion(name, asked)));
            }
        });
    }

    /** Returns a name without the differences that a spreadsheet or a typist may bring. */
    static String plain(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .replaceAll("\\p{C}", "")
                .strip()
                .toLowerCase(Locale.ROOT)
                .replace(' ', '_');
    }

    InvalidInputException refusal(String file, String message) {
        return new InvalidInputException(new Fault(
                NetworkKind.FOLDER.name(), message, file.isEmpty() ? folder.place() : folder.place() + "/" + file));
    }

    /** Returns the components of a kind, which are none if there is no file. */
    PypsaTable table(String kind) {
        return tables.containsKey(kind)
                ? tables.get(kind)
                : new PypsaTable(
                        this,
                        kind,
                        new Records("", List.of("name"), 0, List.of(List.of()), List.of(), row -> folder.place()));
    }

    Optional<Records> series(String kind, String attribute) {
        asked.add(kind + "-" + attribute);
        return Optional.ofNullable(series.get(kind + "-" + attribute));
    }

    void warn(Fault warning) {
        if (warnings.size() < MOST_WARNINGS) {
            warnings.add(warning);
        }
    }
}
