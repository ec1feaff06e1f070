package org.proxsplit.energy;

import io.vavr.collection.Seq;
import io.vavr.control.Validation;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.Optional;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.plugin.Catalog;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.study.ProblemKind;
import org.proxsplit.api.study.Study;
import org.proxsplit.api.team.Team;
import org.proxsplit.energy.read.EnergyKeys;
import org.proxsplit.energy.read.InputFaults;
import org.proxsplit.energy.read.ModelReader;
import org.proxsplit.energy.study.StudySelector;

/** The problem kind {@code energy}. */
final class EnergyKind implements ProblemKind {
    private static final Description DESCRIPTION = new Description(
            "energy",
            "Hydro-thermal planning under uncertainty, with prices and water values.",
            """
            minimise the expected cost of fuel, flows, unserved energy, surplus and final shortfall of storage, with
              thermal + turbined + unserved - surplus + imports - exports = hours_per_step * demand
              storage = the parent's storage + inflow - turbined - spilled
            in each zone at each node of a scenario tree""",
            """
On a tree, the plan is repaired to be feasible, and is certified by a proven lower bound. Where the tree is too large,
the answer is a policy with a simulated cost and a proven bound.""",
            EnergyKeys.ALL);

    private final Catalog catalog;

    @Inject
    EnergyKind(Catalog catalog) {
        this.catalog = catalog;
    }

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public boolean runsInTeams() {
        return true;
    }

    @Override
    public Validation<Seq<Fault>, Study> read(Arguments arguments, Context context) {
        Team team = context.team();
        InputFaults notes = new InputFaults();
        Optional<Study> study = ModelReader.read(arguments, catalog, notes)
                .flatMap(input -> new StudySelector(input, arguments, context.settings(), notes).study(team));
        return study.isPresent()
                ? Validation.valid(study.get())
                : Validation.invalid(io.vavr.collection.List.ofAll(notes.faults()));
    }

    @Override
    public Map<String, String> starter() {
        return Map.of(
                "problem.yaml", """
                # Two zones over four months. January's inflow is known; each later month is dry or wet.
                # `proxsplit describe energy` lists every key.
                problem: energy
                zones: zones.csv
                thermal: thermal.csv
                lines: lines.csv
                demand: demand.csv   # MW
                inflow: inflow.csv   # MWh
                hours_per_step: 730
                """,
                "zones.csv", """
                zone,failure_cost,storage_initial,storage_min,storage_max,turbine_max,final_cost
                hills,2000,300000,50000,600000,700,70
                city,2000,0,0,0,0,0
                """,
                "thermal.csv", """
                zone,unit,cost,capacity,minimum
                city,coal,40,300,100
                city,gas,90,250,0
                hills,diesel,220,60,0
                """,
                "lines.csv", """
                from,to,capacity,cost
                hills,city,450,1
                city,hills,450,1
                """,
                "demand.csv", """
                step,hills,city
                2027-01,150,620
                2027-02,145,600
                2027-03,130,560
                2027-04,120,520
                """,
                "inflow.csv", """
                step,outcome,hills
                2027-01,known,200000
                2027-02,dry,90000
                2027-02,wet,330000
                2027-03,dry,120000
                2027-03,wet,420000
                2027-04,dry,150000
                2027-04,wet,520000
                """);
    }
}
