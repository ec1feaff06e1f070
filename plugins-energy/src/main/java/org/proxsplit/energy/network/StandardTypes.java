package org.proxsplit.energy.network;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The figures of common 50 Hz lines and transformers that the linear power flow needs. They are from the type library of pandapower (L. Thurner et al., IEEE
 * Transactions on Power Systems 33, 2018), which takes them from K. Heuck, K.-D. Dettmann and D. Schulz, Elektrische Energieversorgung. The bundled
 * conductors are from D. Oeding and B. R. Oswald, Elektrische Kraftwerke und Netze.
 */
final class StandardTypes {
    private static final List<String> OF_LINES = List.of("r_per_length", "x_per_length");
    private static final List<String> OF_TRANSFORMERS =
            List.of("s_nom", "vsc", "vscr", "phase_shift", "tap_neutral", "tap_step");
    private static final Map<String, double[]> LINES = new HashMap<>();
    private static final Map<String, double[]> TRANSFORMERS = new HashMap<>();

    static {
        // A conductor has one resistance, and a reactance for each voltage, in ohms for each km.
        overhead("15-AL1/3-ST1A", 1.8769, Map.of(0.4, 0.35));
        overhead("24-AL1/4-ST1A", 1.2012, Map.of(0.4, 0.335));
        overhead("34-AL1/6-ST1A", 0.8342, Map.of(10.0, 0.36, 20.0, 0.382));
        overhead("48-AL1/8-ST1A", 0.5939, Map.of(0.4, 0.3, 10.0, 0.35, 20.0, 0.372, 110.0, 0.46));
        overhead("70-AL1/11-ST1A", 0.4132, Map.of(10.0, 0.339, 20.0, 0.36, 110.0, 0.45));
        overhead("94-AL1/15-ST1A", 0.306, Map.of(0.4, 0.29, 10.0, 0.33, 20.0, 0.35, 110.0, 0.44));
        overhead("122-AL1/20-ST1A", 0.2376, Map.of(10.0, 0.323, 20.0, 0.344, 110.0, 0.43));
        overhead("149-AL1/24-ST1A", 0.194, Map.of(10.0, 0.315, 20.0, 0.337, 110.0, 0.41));
        overhead("184-AL1/30-ST1A", 0.1571, Map.of(20.0, 0.33, 110.0, 0.4));
        overhead("243-AL1/39-ST1A", 0.1188, Map.of(20.0, 0.32, 110.0, 0.39));
        overhead("305-AL1/39-ST1A", 0.0949, Map.of(110.0, 0.38));
        overhead("490-AL1/64-ST1A", 0.059, Map.of(110.0, 0.37, 220.0, 0.285, 380.0, 0.253));
        overhead("679-AL1/86-ST1A", 0.042, Map.of(110.0, 0.36, 220.0, 0.275, 380.0, 0.25));
        overhead("Al/St 240/40 2-bundle", 0.06, Map.of(220.0, 0.301));
        overhead("Al/St 240/40 3-bundle", 0.04, Map.of(300.0, 0.265));
        overhead("Al/St 240/40 4-bundle", 0.03, Map.of(380.0, 0.246));
        overhead("Al/St 560/50 4-bundle", 0.013, Map.of(750.0, 0.276));

        line("NAYY 4x50 SE", 0.642, 0.083);
        line("NAYY 4x120 SE", 0.225, 0.08);
        line("NAYY 4x150 SE", 0.208, 0.08);
        mediumVoltageCable(70, 0.443, 0.123, 0.132);
        mediumVoltageCable(95, 0.313, 0.123, 0.132);
        mediumVoltageCable(120, 0.253, 0.113, 0.119);
        mediumVoltageCable(150, 0.206, 0.11, 0.116);
        mediumVoltageCable(185, 0.161, 0.11, 0.117);
        mediumVoltageCable(240, 0.122, 0.105, 0.112);
        highVoltageCable(120, 0.153, 0.166);
        highVoltageCable(185, 0.099, 0.156);
        highVoltageCable(240, 0.075, 0.149);
        highVoltageCable(300, 0.06, 0.144);

        // The short-circuit voltage and its resistive part, in percent. At 110 kV, PyPSA keeps the figures of
        // pandapower 1.
        transformer("0.25 MVA 10/0.4 kV", 4, 1.2);
        transformer("0.4 MVA 10/0.4 kV", 4, 1.325);
        transformer("0.63 MVA 10/0.4 kV", 4, 1.0794);
        transformer("0.25 MVA 20/0.4 kV", 6, 1.44);
        transformer("0.4 MVA 20/0.4 kV", 6, 1.425);
        transformer("0.63 MVA 20/0.4 kV", 6, 1.206);
        transformer("25 MVA 110/10 kV", 10.04, 0.276);
        transformer("40 MVA 110/10 kV", 10.04, 0.295);
        transformer("63 MVA 110/10 kV", 10.04, 0.31);
        transformer("25 MVA 110/20 kV", 11.2, 0.282);
        transformer("40 MVA 110/20 kV", 11.2, 0.302);
        transformer("63 MVA 110/20 kV", 11.2, 0.322);
        transformer("100 MVA 220/110 kV", 12, 0.26);
        transformer("160 MVA 380/110 kV", 12.2, 0.25);
    }

    private StandardTypes() {}

    private static void line(String name, double resistance, double reactance) {
        LINES.put(name, new double[] {resistance, reactance});
    }

    private static void overhead(String conductor, double resistance, Map<Double, Double> reactances) {
        reactances.forEach((voltage, reactance) -> line(conductor + " " + voltage, resistance, reactance));
    }

    private static void mediumVoltageCable(int section, double resistance, double at10, double at20) {
        line("NA2XS2Y 1x" + section + " RM/25 6/10 kV", resistance, at10);
        line("NA2XS2Y 1x" + section + " RM/25 12/20 kV", resistance, at20);
    }

    private static void highVoltageCable(int section, double resistance, double reactance) {
        line("N2XS(FL)2Y 1x" + section + " RM/35 64/110 kV", resistance, reactance);
    }

    /** Those that feed a distribution grid shift the phase by 150 degrees, and the smallest have wider taps. */
    private static void transformer(String name, double voltage, double resistive) {
        double rating = Double.parseDouble(name.substring(0, name.indexOf(' ')));
        TRANSFORMERS.put(
                name, new double[] {rating, voltage, resistive, rating < 100 ? 150 : 0, 0, rating < 1 ? 2.5 : 1.5});
    }

    static List<String> columns(Kind kind) {
        return kind == Kind.LINE ? OF_LINES : OF_TRANSFORMERS;
    }

    static Optional<Double> figure(Kind kind, String type, String column) {
        return Optional.ofNullable((kind == Kind.LINE ? LINES : TRANSFORMERS).get(type))
                .map(figures -> figures[columns(kind).indexOf(column)]);
    }
}
