package org.proxsplit.energy.read;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.proxsplit.api.input.Wording;

/** The zones by name. A name in another case is accepted if it can mean only one zone. */
final class ZoneNames {
    private final Map<String, Integer> exact = new LinkedHashMap<>();

    private final Map<String, Integer> series = new HashMap<>();
    private final int count;

    ZoneNames(InputTable sheet) {
        if (sheet.rows() == 0) {
            sheet.fault(-1, "has no rows; add one for each zone");
        }
        for (int row = 0; row < sheet.rows(); row++) {
            String name = sheet.text(row, "zone");
            Integer earlier = exact.putIfAbsent(name, row);
            if (earlier != null) {
                sheet.fault(
                        row,
                        "zone",
                        Wording.quote(name) + " is already at " + sheet.place(earlier) + "; remove or rename one");
            } else if (ZoneSeries.KEY_COLUMNS.contains(InputTable.normal(name))) {
                sheet.fault(row, "zone", Wording.quote(name) + " is the name of a key column; rename the zone");
            }
        }
        count = sheet.rows();
    }

    String name(int zone) {
        return exact.entrySet().stream()
                .filter(entry -> entry.getValue() == zone)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("");
    }

    /** Returns the number of zones and series. */
    int count() {
        return count + series.size();
    }

    boolean isZone(String name) {
        return exact.containsKey(name) || exact.keySet().stream().anyMatch(name::equalsIgnoreCase);
    }

    /** Tells whether a column of this name is a zone or a key. */
    boolean isReserved(String name) {
        return isZone(name) || ZoneSeries.KEY_COLUMNS.contains(InputTable.normal(name));
    }

    /** Lets demand and inflow have a column for the components, and returns its position after the zones. */
    int addSeries(String name) {
        series.putIfAbsent(name, count());
        return Objects.requireNonNull(series.get(name));
    }

    /** Returns the position of a series or a zone, or −1 after complaining. */
    int findColumn(String name, Consumer<String> complaint) {
        return series.containsKey(name) ? series.get(name) : find(name, complaint);
    }

    /** Returns the zone in a cell, or −1 after noting a fault. */
    int in(InputTable sheet, int row, String column) {
        String name = sheet.text(row, column);
        return name.isEmpty() ? -1 : find(name, message -> sheet.fault(row, column, message));
    }

    /** Returns a zone's position, or −1 after complaining. */
    int find(String name, Consumer<String> complaint) {
        Integer zone = exact.get(name);
        if (zone != null) {
            return zone;
        }
        List<Integer> alike = exact.entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .toList();
        if (alike.size() != 1) {
            complaint.accept(
                    "there is no zone " + Wording.quote(name) + "; " + Wording.suggestion(name, exact.keySet()));
        }
        return alike.size() == 1 ? alike.get(0) : -1;
    }
}
