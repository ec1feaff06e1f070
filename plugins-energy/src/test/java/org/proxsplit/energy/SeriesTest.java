package org.proxsplit.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.proxsplit.fixtures.EnergyFixture;

/** Demand as it is published. Fuel costs 1, so the optimum is the energy that was read. */
class SeriesTest extends EnergyFixture {
    @BeforeEach
    void writeSystem() {
        table("zones", ZONES + "|A,500,0,0,0,0,0|B,500,0,0,0,0,0");
        table("thermal", "zone,unit,cost,capacity|A,a,1,1e6|B,b,1,1e6");
    }

    private Outcome assertEnergy(double energy) {
        Outcome outcome = solve(file(), "--tolerance", 1e-9);
        assertOptimal(outcome, energy, 1e-8);
        return outcome;
    }

    /** The demands are 1, 10 and 100 MW in the order of time. */
    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
   timestamp,A|2024-01-01 02:00,100|2024-01-01 00:00,1|2024-01-01 01:00,10                     ~ 1   ~ 1   ~ 1
   ,A|2024-01-01,1|2024-01-02,10|2024-01-05,100                                                ~ 24  ~ 72  ~ 72
   MTU,A|13.01.2024 00:00 - 13.01.2024 01:00,1|13.01.2024 01:00 - 13.01.2024 01:15,10|13.01.2024 01:15 - 13.01.2024 01:45,100 ~ 1 ~ 0.25 ~ 0.5
   week,A|2020-W52,1|2020-W53,10|2021-W01,100                                                  ~ 168 ~ 168 ~ 168
   step,A|Q4 2023,1|2024Q1,10|2024-Q2,100                                                      ~ 2208 ~ 2184 ~ 2184
   step,A|Dec,1|Jan,10|Feb,100                                                                 ~ 744 ~ 744 ~ 672
   step,A|Jan-24,1|Feb-24,10|Mar-24,100                                                        ~ 744 ~ 696 ~ 744
   step,A|2023-01-01,1|2023-02-01,10|2023-03-01,100                                            ~ 744 ~ 672 ~ 744
   step,A|2023-01-31,1|2023-02-28,10|2023-03-31,100                                            ~ 744 ~ 672 ~ 744
   step,A|2023-01-01 00:00+01:00,1|2023-02-01 00:00+01:00,10|2023-03-01 00:00+01:00,100        ~ 744 ~ 672 ~ 744
   step,A|2023-01-01,1|2023-04-01,10|2023-07-01,100                                            ~ 2160 ~ 2184 ~ 2208
   step,A|2023-03-26T00:00Z,1|2023-03-26T01:00Z,10|2023-03-26T03:00Z,100                       ~ 1   ~ 2   ~ 2
   date,A|20230131,1|20230201,10|20230202,100                                                  ~ 24  ~ 24  ~ 24
   time,A|1700000000,1|1700000900,10|1700001800,100                                            ~ 0.25 ~ 0.25 ~ 0.25
   date,settlement_period,A|2023-01-01,1,1|2023-01-01,2,10|2023-01-02,1,100|2023-01-02,2,0     ~ 12  ~ 12  ~ 12
   date,zone,1,2,3|2023-01-01,A,1,10,100                                                       ~ 1   ~ 1   ~ 1
   time,zone,value,unit|01:00,A,0.001,GW|02:00,A,0.01,GW|03:00,A,0.1,GW                        ~ 1   ~ 1   ~ 1
   step,A|Jan 30,1|Jan 31,10|Feb 01,100                                                        ~ 24  ~ 24  ~ 24
   time,A|23:30,1|00:00,10|00:30,100                                                           ~ 0.5 ~ 0.5 ~ 0.5
   Date,Hour Ending,A|1/31/2024,23,1|1/31/2024,24,10|2/1/2024,1,100                            ~ 1   ~ 1   ~ 1
   Datum,von,bis,A|31.01.2024,00:00,00:15,1|31.01.2024,00:15,00:30,10|31.01.2024,00:30,00:45,100 ~ 0.25 ~ 0.25 ~ 0.25
   Year,Month,Day,Period,A|2020,1,1,1,1|2020,1,1,2,10|2020,1,1,3,100                           ~ 1   ~ 1   ~ 1
   step,A|2024-10-27 02:00,1|2024-10-27 02:00,10|2024-10-27 03:00,100                          ~ 1   ~ 1   ~ 1
   step,A|2024-03-31 01:00,1|2024-03-31 02:00,|2024-03-31 03:00,10|2024-03-31 04:00,100        ~ 1   ~ 1   ~ 1
   day,region,Load (GW)|2024-01-01,A,0.001|2024-01-01,B,0|2024-01-02,B,0|2024-01-02,A,0.01|2024-01-03,A,0.1|2024-01-03,B,0 ~ 24 ~ 24 ~ 24
   zone,2024-01-01,2024-01-02,2024-01-03|A,1,10,100|B,0,0,0                                    ~ 24  ~ 24  ~ 24
   step,A_kW,Remarks|2024-01-01,1000,|2024-01-02,10000,cold day|2024-01-03,100000,             ~ 24  ~ 24  ~ 24
   """)
    void stepsComeInOrderAndLastAsTheirNamesSay(String rows, double first, double second, double third) {
        table("demand", rows);
        key("hours_from_dates", true);
        assertEnergy(first + 10 * second + 100 * third);
        double[] demands = column("dispatch", "thermal");
        assertThat(new double[] {demands[0], demands[2], demands[4]})
                .containsExactly(new double[] {first, 10 * second, 100 * third}, within(1e-5));
    }

    @Test
    void theRepeatedQuarterHoursFollowTheFirstOnes() {
        table(
                "demand",
                "step,A"
                        + IntStream.range(0, 8)
                                .mapToObj(k -> "|2024-10-27 02:%02d,%d".formatted(15 * (k % 4), 4 * k))
                                .collect(Collectors.joining()));
        key("hours_from_dates", true);
        assertThat(assertEnergy(28).err()).contains("clocks went back");
        assertThat(IntStream.range(0, 8)
                        .mapToDouble(k -> column("dispatch", "thermal")[2 * k])
                        .toArray())
                .containsExactly(new double[] {0, 1, 2, 3, 4, 5, 6, 7}, within(1e-6));
        table("demand", "step,A|2024-07-10 02:00,1|2024-07-10 02:00,1");
        assertThat(refusal(solve(file())).get(0)).contains("repeats step");
    }

    /** The turbines give 1 MW for 744 hours and then for 672, against a demand of 2 MW. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "sddp", "components"})
    void everyPowerCountsForTheHoursOfItsStep(String method) {
        table("zones", ZONES + "|A,500,5000,0,5000,1,0|B,500,0,0,0,0,0");
        table("thermal", "zone,unit,cost,capacity|A,a,1,0.5|B,b,2,9");
        table("lines", "from,to,capacity,cost|B,A,0.25,0");
        table("demand", "step,A|2023-01,2|2023-02,2");
        key("hours_from_dates", true);
        key(
                method.equals("components") ? method : "solver",
                method.equals("components") ? "[{type: bus, name: idle}]" : "{algorithm: " + method + "}");
        assertOptimal(solve(file()), (744 + 672) * (0.5 + 0.25 * 2 + 0.25 * 500), 2e-6);
    }

    @Test
    void theDefaultOfOneHourIsKeptAndDoubted() {
        table("demand", "step,A|2024-01-01,1|2024-01-02,10");
        assertThat(assertEnergy(11).err()).contains("`hours_per_step: 24`");
        key("hours_per_step", 24);
        assertThat(assertEnergy(264).err()).isEmpty();
    }

    @Test
    void unitsAreConvertedOrRefused() {
        table("demand", "step,A [MWh],B (GW)|1,30,0.002");
        table("thermal", "Zone,Unit,Cost (ct/kWh),Capacity [kW]|A,a,0.1,10000|B,b,0.1,1e6");
        key("hours_per_step", 2);
        assertEnergy(20 + 10 * 500 + 4);
        table("demand", "step,A,B|-,kW,[MW]|1,1000,0|2,0,2");
        assertEnergy(2 + 4);
        table("thermal", "zone,unit,cost (EUR/GJ),capacity|A,a,1,9");
        assertThat(refusal(solve(file())).get(0)).contains("'EUR/GJ'", "EUR/MWh");
        table("thermal", "zone,unit,cost (EUR/MWh),capacity|A,a,1,9");
        table("lines", "from,to,capacity,cost ($/MWh)|A,B,1,1");
        assertThat(refusal(solve(file())).get(0)).contains("USD", "EUR");
        without("lines");
        table("demand", "step,A (m3/s)|1,30");
        assertThat(refusal(solve(file())).get(0)).contains("'m3/s'");
    }

    @Test
    void aMappingPicksAColumnAndAShortGapIsFilled() {
        table(
                "demand",
                "Time (UTC),Forecast [MW] - X,Actual [MW] - X|2024-01-01 00:00,5,10|2024-01-01 01:00,5,N/A|2024-01-01 02:00,5,N/A|2024-01-01 03:00,5,40");
        Matcher fix = Pattern.compile("`columns: (\\{'Actual[^`]*)`")
                .matcher(solve(file()).err());
        assertThat(fix.find()).isTrue();
        key("columns", fix.group(1));
        Outcome outcome = assertEnergy(100);
        assertThat(outcome.err()).contains("2 blank cells", "straight lines");
        assertThat(outcome.number("columns_left_out")).isOne();
        table("demand", "step,Actual [MW] - X|2024-01-01,10|2024-01-02,N/A|2024-01-03,40");
        assertThat(refusal(solve(file())).get(0)).contains("demand.csv:3", "is blank");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Load/GW", "load_GW_actual", "Load (actual) [GW]", "Total (grid) [GWh] as published"})
    void aUnitIsFoundAnywhereInAMappedHeader(String header) {
        table("demand", "step," + header + "|1,2");
        key("columns", "{'" + header + "': A}");
        assertEnergy(2000);
    }

    @Test
    void blanksOfRAndNumbersOfPandasAreUnderstood() {
        table("thermal", "zone,unit,cost,capacity,minimum,step|A,a,1,99,NA,NA");
        table("tree", "node,parent,probability (%)|1,NA,100|2,1.0,25|3,1.0,75");
        table("demand", "node,A|1,1|2,40|3,80");
        assertEnergy(1 + 10 + 60);
    }
}
