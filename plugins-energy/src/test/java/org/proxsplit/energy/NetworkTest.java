package org.proxsplit.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.proxsplit.api.study.LinearProgram;
import org.proxsplit.fixtures.FileFixture;

/** Small networks whose optima are worked out by hand. In a table, "|" ends a line. */
class NetworkTest extends FileFixture {
    @Override
    protected String kind() {
        return "network";
    }

    /** Writes tables, each as NAME=ROWS, over one bus with a demand of 10 in each of two snapshots. Plant costs 50, and up to 30 MW cost 10 in the first. */
    private Outcome solveWith(String tables) {
        String usual = "buses=name|A & snapshots=,snapshot|0,one|1,two & loads=name,bus,p_set|l,A,10"
                + " & generators=name,bus,p_nom,marginal_cost|cheap,A,30,10|dear,A,100,50 & generators-p_max_pu=,cheap|0,1|1,0";
        Stream.of((usual + " & " + tables).split(" & "))
                .map(table -> table.split("=", 2))
                .forEach(table -> write("grid/" + table[0] + ".csv", table[1].replace('|', '\n') + "\n"));
        return solve(folder.resolve("grid"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "700; snapshots=name,weightings|one,2|two,1",
                "225; storage_units=name,bus,p_nom,max_hours,efficiency_store|s,A,20,1,0.8",
                "300; stores=name,bus,e_nom,standing_loss,e_cyclic|s,A,inf,0.5,True",
                "380; stores=name,bus,e_nom,e_initial,standing_loss|s,A,5,2,0",
                "420; stores=name,bus,e_nom,e_nom_extendable,capital_cost,fom_cost|s,A,2,True,25,2.5",
                "800; generators=name,bus,p_nom,marginal_cost,ramp_limit_up|cheap,A,30,10,|dear,A,100,50,0.05",
                "1000; generators=name,bus,p_nom,marginal_cost,up_time_before,ramp_limit_start_up|cheap,A,30,10,0,1|dear,A,100,50,,",
                "840; generators=name,bus,p_nom,marginal_cost,e_sum_max|cheap,A,30,10,4|dear,A,100,50,inf",
                "840; generators=name,bus,p_nom,marginal_cost,carrier,efficiency|cheap,A,30,10,coal,0.5|dear,A,100,50,, & carriers=name,co2_emissions|coal,1 & global_constraints=name,sense,constant|co2,<=,8",
                "920; generators=name,bus,p_nom,marginal_cost,marginal_cost_quadratic|cheap,A,30,10,5|dear,A,100,50,",
                "1000; generators=name,bus,p_nom,marginal_cost,active|cheap,A,30,10,False|dear,A,100,50,",
                "600; loads=name,bus,p_set| |l,A,10|,,|,,",
                "680; generators-p_set=,dear|0,2|1,",
                "300; links=name,bus0,bus1,p_nom,efficiency,delay|late,A,A,20,0.5,1",
                "350; links=name,bus0,bus1,bus2,p_nom,efficiency,efficiency2,delay2,cyclic_delay2|late,A,A,A,10,0,0.7,1,False"
            })
    void eachAttributeHasPypsasMeaning(double optimum, String tables) {
        assertOptimal(solveWith(tables), optimum, 2e-6);
    }

    /** Two thirds of what A sends to C take the direct line, which holds 20. So C's own plant gives 30 of 60, and a MW at B costs half of each. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "lines=name,bus0,bus1,x,s_nom|ab,A,B,1,99|cb,C,B,1,99|ac,A,C,1,20",
                "lines=name,bus0,bus1,x,type,length,s_nom|ab,A,B,24.6,,,99|cb,C,B,,Al/St 240/40 4-bundle 380.0,100,99|ac,A,C,,own,12.3,20 & line_types=name,x_per_length|own,2",
                "lines=name,bus0,bus1,x,s_nom|ab,A,B,0.01,99|ac,A,C,0.01,20 & transformers=name,bus0,bus1,x,s_nom,tap_ratio|cb,C,B,0.5,100,2"
            })
    void flowsFollowKirchhoffsLaws(String branches) throws IOException {
        Outcome outcome = solveWith(
                "buses=name,x,y|A,1,1|B,2,3|C,3,1 & loads=name,bus,p_set|l,C,60 & generators=name,bus,p_nom,marginal_cost|cheap,A,99,10|dear,C,99,50"
                        + " & generators-p_max_pu=,cheap|0,1|1,1 & " + branches);

        assertOptimal(outcome, 3600, 2e-6);
        assertThat(column("network/buses-marginal_price", "B")).containsExactly(new double[] {30, 30}, within(1e-6));
        assertThat(column("network/lines-p1", "ac")).containsExactly(new double[] {-20, -20}, within(1e-6));
        assertPageShows("Congested lines", "Map", "line, congested");
    }

    @Test
    void pricesAreTheSlopesOfTheCostAndTheResultsAreANetworkAgain() throws IOException {
        starter("network");
        Outcome outcome = solve(folder.resolve("problem.yaml"));
        double price = column("network/buses-marginal_price", "city")[3];
        double shadow = column("network/global_constraints", "mu")[0];
        assertPageShows("Capacity", "Storage", "prices a tonne");

        Outcome again = solve(folder.resolve("out/network"), "--out", folder.resolve("again"));
        assertOptimal(again, outcome.number("objective"), 1e-9);
        assertThat(folder.resolve("again/network/generators.csv"))
                .hasSameTextualContentAs(folder.resolve("out/network/generators.csv"));

        Path demand = folder.resolve("grid/loads-p_set.csv");
        Files.writeString(demand, Files.readString(demand).replace("600", "600.1"));
        double more = solve(folder.resolve("grid")).number("objective");
        assertThat(price).isCloseTo((more - outcome.number("objective")) / (6 * 0.1), within(1e-2));
        write("grid/global_constraints.csv", "name,sense,constant\nco2,<=,1000.1\n");
        assertThat(shadow)
                .isCloseTo((solve(folder.resolve("grid")).number("objective") - more) / 0.1, within(1e-2))
                .isNegative();
    }

    @Test
    void resultsReplaceOnlyResults() throws IOException {
        solveWith("stores=name,bus,e_nom,e_nom_max,e_min_pu|-s,A,5,inf,0");
        assertThat(lines("network/stores")).contains("-s,A,5,inf,0,5.0");
        Files.delete(folder.resolve("grid/stores.csv"));
        write("out/network/notes.csv", "mine");

        assertThat(solveWith("carriers=name").exit()).isZero();
        assertThat(folder.resolve("out/network/stores-e.csv")).doesNotExist();
        assertThat(folder.resolve("out/network/notes.csv")).hasContent("mine");

        write("out/network/buses.csv", "edited");
        assertThat(refusal(solveWith("carriers=name")).get(0)).contains("network/buses.csv", "did not write");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "loads=name,bus,p_set|l,A,120; infeasible; bus 'A' at snapshot 'two' falls short by 20",
                "generators=name,bus,p_nom,p_min_pu|cheap,A,30,0.1|dear,A,100,0; infeasible; generator 'cheap' at snapshot 'two'",
                "generators=name,bus,p_nom,carrier|cheap,A,30,|dear,A,100,oil & global_constraints=name,type,carrier_attribute,sense,constant|fuel,operational_limit,oil,<=,5; infeasible; global constraint 'fuel'",
                "generators=name,bus,p_nom,marginal_cost,sign|cheap,A,inf,1,1|dear,A,inf,-2,-1 & generators-p_max_pu=,cheap|0,1|1,1; unbounded; generator 'dear'"
            })
    void aStudyWithoutAnOptimumSaysWhy(String tables, String status, String reason) {
        Outcome outcome = solveWith(tables);
        assertThat(outcome.json().get("status").asText()).isEqualTo(status);
        assertThat(outcome.json().get("message").asText()).contains(reason);
        assertThat(folder.resolve("out/network")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '"',
            value = {
                "links=name,bus0,bus1,committable|k,A,A,True! links.csv:2! committable",
                "stores=name,bus,e_nom_extendable,e_nom_mod|s,A,True,5! stores.csv:2! e_nom_mod",
                "snapshots=,period,timestep|0,2030,a|1,2040,a! snapshots.csv:2! investment periods",
                "generators-marginal_cost-pw=a! -pw.csv! piecewise",
                "buses=name,nom_max_wind|A,5! buses.csv:2! nom_max_wind",
                "loads=name,bus|l,a! loads.csv:2! no bus 'a'",
                "loads=name,Bus|l,A! loads.csv:1! no column 'bus'",
                "loads=bus,name|A,l! loads.csv:1! first column",
                "loads=name;bus|l;A! loads.csv:1! commas",
                "loads=name,bus,p_set|l,A,ten! loads.csv:2! not a number",
                "loads=name,bus|l,A|l,A! loads.csv:3! already",
                "loads-p_set=l|1|1! loads-p_set.csv:1! column of labels",
                "global_constraints=name,sense,constant|c,<=,-inf! global_constraints.csv:2! no sum can be",
                "loads-p_set=,l|0,1! loads-p_set.csv:1! 2 snapshots",
                "loads-p_set=,l|0,1|1,! loads-p_set.csv:3! blank",
                "loads-p_set=,l|0,1|1,x! loads-p_set.csv:3! not a number",
                "loads-p_set=,l|0,1|1! loads-p_set.csv:3! a cell for each",
                "lines=name,bus0,bus1,type|l,A,A,mine! lines.csv:2! line_types.csv"
            })
    void whatIsNotModelledOrIsDamagedIsRefused(String tables, String place, String reason) {
        assertThat(refusal(solveWith(tables)).get(0)).contains(place, reason);
    }

    @Test
    void whatPypsaIgnoresIsNotIgnoredInSilence() {
        Outcome outcome = solveWith(
                "loads=name,bus,p_set,Sign|l,A,10,1 & loads-p_set=,m|0,1|1,1 & global_constraints=name,constant|co2,5 & Links=name & storage_unit=name & loads-p_nom=,l|0,1|1,1 & snapshots=name,weighting|a,1|b,1");
        assertOptimal(outcome, 600, 2e-6);
        assertThat(outcome.err())
                .contains(
                        "mean 'sign'",
                        "mean 'weightings'",
                        "mean 'storage_units'",
                        "loads-p_nom.csv",
                        "no such name",
                        "'co2' is skipped",
                        "Links.csv");
    }

    @Test
    void anExportHasEveryVariable() {
        solveWith(
                "generators=name,bus,p_nom,p_nom_extendable,capital_cost,marginal_cost_quadratic|cheap,A,3,True,7,2|dear,A,100,,,");
        LinearProgram program =
                read(folder.resolve("grid")).study().linearProgram().orElseThrow();

        assertThat(program.columns().map(LinearProgram.Column::name)).hasSize(5).doesNotHaveDuplicates();
        assertThat(program.constant()).isEqualTo(-21);
        assertThat(program.quadratic().map(LinearProgram.QuadraticEntry::value)).containsExactly(4.0, 4.0);
        assertThat(IntStream.range(0, program.rowCount())
                        .mapToObj(row -> program.isEquation(row) + " " + program.rightSide(row)))
                .containsExactly("true 10.0", "true 10.0", "false 0.0");
    }
}
