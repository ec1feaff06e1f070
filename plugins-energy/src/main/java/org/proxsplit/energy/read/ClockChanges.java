package org.proxsplit.energy.read;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Knows the hours that some time zone has repeated or skipped. A table seldom says which zone it is in, or whether a time begins or ends its step. */
final class ClockChanges {
    static final long HOUR = 3600;

    private ClockChanges() {}

    /** Takes a local time in seconds from 1970. */
    static boolean isRepeated(long second) {
        return isIn(second, ZoneOffsetTransition::isOverlap);
    }

    static boolean isSkipped(long second) {
        return isIn(second, ZoneOffsetTransition::isGap);
    }

    private static boolean isIn(long second, Predicate<ZoneOffsetTransition> kind) {
        List<LocalDateTime> times = Stream.of(second, second - 1)
                .map(each -> LocalDateTime.ofEpochSecond(each, 0, ZoneOffset.UTC))
                .toList();
        int hour = times.get(0).getHour();
        return (hour <= 4 || hour >= 22)
                && ZoneId.getAvailableZoneIds().stream()
                        .map(zone -> ZoneId.of(zone).getRules())
                        .flatMap(rules -> times.stream().map(rules::getTransition))
                        .filter(Objects::nonNull)
                        .anyMatch(kind);
    }
}
