package org.proxsplit.benchmarks;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPModelRequest.SolverType;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.proxsplit.api.study.LinearProgram;

/** The LP solvers of OR-Tools, each on one thread. */
enum LpPeer {
    CLP(SolverType.CLP_LINEAR_PROGRAMMING, ""),
    HIGHS_SIMPLEX(SolverType.HIGHS_LINEAR_PROGRAMMING, "output_flag=false\nthreads=1\nsolver=simplex"),
    HIGHS_IPM(
            SolverType.HIGHS_LINEAR_PROGRAMMING,
            "threads=1\nsolver=ipm\nrun_crossover=off\nipm_optimality_tolerance=1e-6"),
    PDLP(
            SolverType.PDLP_LINEAR_PROGRAMMING,
            "num_threads: 1 termination_criteria { simple_optimality_criteria { eps_optimal_relative: 1e-6 eps_optimal_absolute: 0 } }");

    /**
     * What a peer returned.
     *
     * @param objective in the study's units; NaN unless the peer called it optimal
     * @param violation its worst row or bound, over the largest right-hand side
     */
    record Answer(double seconds, String status, double objective, double violation) {
        Map<String, Object> facts() {
            return Map.of("seconds", seconds, "status", status, "objective", objective, "violation", violation);
        }
    }

    /**
     * A programme in units that suit absolute tolerances: a typical right-hand side is 100 and a typical cost 10. Without
     * that, the costs at unlikely nodes fall below the peers' dual tolerance.
     */
    record Scaled(MPModelProto model, double objectiveUnit, double constant) {
        static Scaled of(LinearProgram program) {
            double energy = median(IntStream.range(0, program.rowCount()).mapToDouble(program::rightSide)) / 100;
            double cost = median(program.columns().mapToDouble(LinearProgram.Column::cost)) / 10;
            MPModelProto.Builder model = MPModelProto.newBuilder();
            List<MPConstraintProto.Builder> rows = IntStream.range(0, program.rowCount())
                    .mapToObj(row -> MPConstraintProto.newBuilder()
                            .setLowerBound(program.rightSide(row) / energy)
                            .setUpperBound(
                                    program.isEquation(row)
                                            ? program.rightSide(row) / energy
                                            : Double.POSITIVE_INFINITY))
                    .toList();
            program.columns().forEachOrdered(column -> {
                for (int k = 0; k < column.rows().length; k++) {
                    rows.get(column.rows()[k])
                            .addVarIndex(model.getVariableCount())
                            .addCoefficient(column.coefficients()[k]);
                }
                model.addVariable(MPVariableProto.newBuilder()
                        .setLowerBound(column.lower() / energy)
                        .setUpperBound(column.upper() / energy)
                        .setObjectiveCoefficient(column.cost() / cost));
            });
            rows.forEach(model::addConstraint);
            return new Scaled(model.build(), energy * cost, program.constant());
        }

        private static double median(DoubleStream values) {
            double[] sizes =
                    values.map(Math::abs).filter(size -> size > 0).sorted().toArray();
            return sizes.length == 0 ? 1 : sizes[sizes.length / 2];
        }
    }

    private final SolverType type;
    private final String options;

    LpPeer(SolverType type, String options) {
        this.type = type;
        this.options = options;
    }

    /** Solves, and recomputes the objective and the violation from the point that comes back. */
    Answer solve(Scaled program, double timeLimit) {
        Loader.loadNativeLibraries();
        MPModelProto model = program.model();
        MPModelRequest request = MPModelRequest.newBuilder()
                .setModel(model)
                .setSolverType(type)
                .setSolverSpecificParameters(options)
                .setSolverTimeLimitSeconds(timeLimit)
                .build();
        long start = System.nanoTime();
        MPSolutionResponse response = MPSolver.solveWithProto(request);
        double elapsed = (double) (System.nanoTime() - start) / 1e9;
        // The solver's own clock, where it reports one, leaves out passing the model.
        double own = response.getSolveInfo().getSolveWallTimeSeconds();
        double seconds = own > 0 ? Math.min(own, elapsed) : elapsed;
        if (response.getStatus() != MPSolverResponseStatus.MPSOLVER_OPTIMAL) {
            return new Answer(
                    seconds,
                    elapsed >= timeLimit ? "out of time" : response.getStatus() + " " + response.getStatusStr(),
                    Double.NaN,
                    Double.NaN);
        }
        double objective = 0;
        double violation = 0;
        double largest = 0;
        for (int j = 0; j < model.getVariableCount(); j++) {
            MPVariableProto variable = model.getVariable(j);
            double x = response.getVariableValue(j);
            objective += variable.getObjectiveCoefficient() * x;
            violation = Math.max(violation, Math.max(variable.getLowerBound() - x, x - variable.getUpperBound()));
        }
        for (MPConstraintProto row : model.getConstraintList()) {
            double sum = IntStream.range(0, row.getVarIndexCount())
                    .mapToDouble(k -> row.getCoefficient(k) * response.getVariableValue(row.getVarIndex(k)))
                    .sum();
            violation = Math.max(violation, Math.max(row.getLowerBound() - sum, sum - row.getUpperBound()));
            largest = Math.max(largest, Math.abs(row.getLowerBound()));
        }
        return new Answer(
                seconds, "optimal", objective * program.objectiveUnit() + program.constant(), violation / largest);
    }
}
