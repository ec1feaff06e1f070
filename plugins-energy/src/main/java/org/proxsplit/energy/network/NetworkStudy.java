package org.proxsplit.energy.network;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.Run;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.study.LinearProgram;
import org.proxsplit.api.study.Report;
import org.proxsplit.api.study.Study;
import org.proxsplit.energy.report.OperationCharts;
import org.proxsplit.energy.staged.Operation;
import org.proxsplit.energy.staged.StagedSolver;

/** Solves a network. One without an optimum has no tables to write. */
record NetworkStudy(NetworkModel network) implements Study {
    @Override
    public List<String> outline() {
        Map<String, Long> counts = network.assets.stream()
                .collect(Collectors.groupingBy(
                        asset -> asset.owner().type(), LinkedHashMap::new, Collectors.counting()));
        int buses = network.folder.table("buses").records.rows();
        return List.of(
                Stream.concat(
                                Stream.of(buses + (buses == 1 ? " bus" : " buses")),
                                counts.entrySet().stream()
                                        .map(count -> Wording.count(
                                                count.getValue(), count.getKey().replace('_', ' '))))
                        .collect(Collectors.joining(", ")),
                Wording.count(network.folder.snapshots.size(), "snapshot") + ", "
                        + network.assets.stream().filter(Asset::isExtendable).count() + " extendable",
                network.model.size());
    }

    @Override
    public List<Problem> problems() {
        return List.of(network.model.problem());
    }

    @Override
    public List<String> tableNames() {
        return new NetworkTables(network, Optional.<Operation>empty()::orElseThrow, () -> Double.NaN).names();
    }

    @Override
    public List<Fault> warnings() {
        return List.copyOf(network.folder.warnings);
    }

    @Override
    public Optional<LinearProgram> linearProgram() {
        return Optional.of(network.model.exported());
    }

    @Override
    public Report solve(Run run) {
        StagedSolver.Outcome outcome = StagedSolver.solve(network.model, run);
        Solution solution = outcome.solution();
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("snapshots", network.folder.snapshots.size());
        facts.put("objective_constant", network.objectiveConstant);
        return outcome.operation()
                .map(operation -> {
                    facts.putAll(operation.emissionFacts());
                    return new Report(
                                    solution,
                                    facts,
                                    new NetworkTables(network, () -> operation, solution.certificate()::objective)
                                            .all())
                            .showing(() -> Stream.concat(
                                            new OperationCharts(operation).all().stream(),
                                            new NetworkCharts(network, operation).all().stream())
                                    .toList());
                })
                .orElseGet(() -> new Report(solution, facts, List.of()));
    }
}
