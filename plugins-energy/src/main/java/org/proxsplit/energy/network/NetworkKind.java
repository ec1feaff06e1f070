package org.proxsplit.energy.network;

import io.vavr.collection.Seq;
import io.vavr.control.Validation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.study.ProblemKind;
import org.proxsplit.api.study.Study;

/** The problem kind {@code network}. */
public final class NetworkKind implements ProblemKind {
    static final Parameter<DataSource> FOLDER = Parameter.data(
                    "folder", "The folder that PyPSA's export_to_csv_folder wrote.")
            .required();

    @Override
    public Description description() {
        return new Description(
                "network",
                "Dispatch and investment in a PyPSA network.",
                "minimise running costs + the cost of added capacity, with power balanced at every bus and snapshot",
                "The objective is PyPSA's. Unit commitment, several investment periods and scenarios are refused.",
                List.of(FOLDER));
    }

    @Override
    public Optional<String> keyForFolder(List<String> files) {
        return Optional.of(FOLDER.name()).filter(any -> files.contains(PypsaFolder.BUSES));
    }

    @Override
    public Validation<Seq<Fault>, Study> read(Arguments arguments, Context context) {
        try {
            return Validation.valid(new NetworkStudy(
                    new NetworkModel(new PypsaFolder(arguments.get(FOLDER).folder()))));
        } catch (InvalidInputException refusal) {
            return Validation.invalid(io.vavr.collection.List.ofAll(refusal.faults()));
        }
    }

    @Override
    public Map<String, String> starter() {
        return Map.ofEntries(
                Map.entry("problem.yaml", """
# Three buses in a ring, over four steps of six hours. The tables are in the layout of PyPSA.
problem: network
folder: grid
"""),
                Map.entry("grid/snapshots.csv", """
,snapshot,objective,stores,generators
0,night,6,6,6
1,morning,6,6,6
2,afternoon,6,6,6
3,evening,6,6,6
"""),
                Map.entry("grid/buses.csv", """
name,v_nom,x,y
coast,380,8,54
hills,380,11,51
city,380,7,51
"""),
                Map.entry("grid/lines.csv", """
name,bus0,bus1,x,s_nom
coast-city,coast,city,60,300
coast-hills,coast,hills,60,300
hills-city,hills,city,60,300
"""),
                Map.entry("grid/carriers.csv", """
name,co2_emissions
wind,0
gas,0.2
"""),
                Map.entry("grid/generators.csv", """
name,bus,carrier,p_nom,p_nom_extendable,capital_cost,marginal_cost,efficiency
wind,coast,wind,0,True,400,0,1
gas,city,gas,600,False,0,70,0.5
"""),
                Map.entry("grid/generators-p_max_pu.csv", """
,wind
0,0.8
1,0.5
2,0.3
3,0.4
"""),
                Map.entry("grid/storage_units.csv", """
name,bus,carrier,p_nom,max_hours,efficiency_store,cyclic_state_of_charge
pumps,hills,pumped,100,6,0.8,True
"""),
                Map.entry("grid/loads.csv", """
name,bus
city,city
"""),
                Map.entry("grid/loads-p_set.csv", """
,city
0,300
1,500
2,520
3,600
"""),
                Map.entry("grid/global_constraints.csv", """
name,type,carrier_attribute,sense,constant
co2,primary_energy,co2_emissions,<=,1000
"""));
    }
}
