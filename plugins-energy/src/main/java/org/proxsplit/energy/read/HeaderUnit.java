package org.proxsplit.energy.read;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.input.Wording;

/**
 * A column's name apart from the unit in it, as in "Capacity (MW)", "Load [GW] - north" and "north_MW".
 *
 * @param unit empty if there is none
 */
record HeaderUnit(String name, String unit) {
    /** What a column may hold. */
    enum Quantity {
        POWER("a power such as MW"),
        ENERGY("an energy such as MWh"),
        PRICE("a price such as EUR/MWh"),
        SHARE("a share or %");

        final String example;

        Quantity(String example) {
            this.example = example;
        }
    }

    private static final Pattern BRACKETED = Pattern.compile("\\s*[(\\[]([^()\\[\\]]+)[)\\]]");
    private static final Pattern BARE = Pattern.compile(
            "(?i)(?<=.)(?:,? in |, |[_ /])((?:(?:[a-z]{3}|\\p{Sc})(?:/|_per_)|(?:eur|usd|gbp|chf)_)?[kMGT]Wh?|%)(?![\\p{L}/])");
    private static final Pattern WATTS = Pattern.compile("(?i)([kMGT]?)W ?(h?)");
    private static final Pattern PRICE =
            Pattern.compile("(?i)(ct|cents?|[a-z]{3}|[a-z]{0,2}\\p{Sc})? ?(?:/|_per_|_|per) ?(\\w+)");

    /** Of several candidates, the first that is a known unit counts, or else the first. */
    static HeaderUnit of(String header) {
        List<HeaderUnit> candidates = Stream.of(BRACKETED, BARE)
                .flatMap(form -> form.matcher(header).results())
                .map(found -> new HeaderUnit(
                        (header.substring(0, found.start()) + header.substring(found.end())).strip(),
                        found.group(1).strip()))
                .toList();
        return candidates.stream()
                .filter(each -> Arrays.stream(Quantity.values())
                        .anyMatch(quantity -> each.factor(quantity).isPresent()))
                .findFirst()
                .or(() -> candidates.stream().findFirst())
                .orElse(new HeaderUnit(header, ""));
    }

    /** Returns what turns its values into MW, MWh, money for each MWh or a share, if the unit is one of that quantity. */
    OptionalDouble factor(Quantity quantity) {
        Matcher price = PRICE.matcher(unit);
        double factor = switch (quantity) {
            case POWER -> megawatts(unit, false);
            case ENERGY -> megawatts(unit, true);
            case PRICE ->
                price.matches() && !String.valueOf(price.group(1)).matches("(?i)[km]\\p{Sc}")
                        ? (isCents(price.group(1)) ? 0.01 : 1) / megawatts(price.group(2), true)
                        : Double.NaN;
            case SHARE -> unit.equals("%") ? 0.01 : unit.matches("-|p\\.?u\\.?") ? 1 : Double.NaN;
        };
        return unit.isEmpty()
                ? OptionalDouble.of(1)
                : Double.isNaN(factor) ? OptionalDouble.empty() : OptionalDouble.of(factor);
    }

    /** Returns the money of a price, unless it names none. */
    Optional<String> currency() {
        Matcher price = PRICE.matcher(unit);
        return Optional.ofNullable(price.matches() ? price.group(1) : null)
                .filter(money -> !isCents(money))
                .map(money -> money.toUpperCase(Locale.ROOT)
                        .replace("\u20ac", "EUR")
                        .replace("\u00a3", "GBP")
                        .replaceFirst("^(US)?\\$$", "USD"));
    }

    private static boolean isCents(@Nullable String money) {
        return money != null && money.matches("(?i)ct|cents?");
    }

    /** Nobody plans in milliwatts, so the case of a prefix does not count. */
    private static double megawatts(String text, boolean isEnergy) {
        Matcher watts = WATTS.matcher(text);
        if (!watts.matches() || watts.group(2).isEmpty() == isEnergy) {
            return Double.NaN;
        }
        return switch (watts.group(1).toUpperCase(Locale.ROOT)) {
            case "K" -> 1e-3;
            case "M" -> 1;
            case "G" -> 1e3;
            case "T" -> 1e6;
            default -> 1e-6;
        };
    }

    String complaint(String expected) {
        return "is in " + Wording.quote(unit) + ", but must be " + expected
                + "; convert it, and correct or remove the unit";
    }
}
