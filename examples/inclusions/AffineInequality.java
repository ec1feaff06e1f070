package inclusions;

import java.util.Arrays;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.solve.Solver;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.embed.Proxsplit;
import org.proxsplit.operators.function.AffineOperator;
import org.proxsplit.operators.function.Box;

/**
 * Three firms choose outputs x between 0 and their capacities. Firm i's marginal loss is (Ax − t)ᵢ, and their rivals affect
 * them unequally, so A is not symmetric. In equilibrium ⟨Ax − t, u − x⟩ ≥ 0 for every feasible u, which is 0 ∈ N(x) + Ax − t.
 */
public final class AffineInequality {
    private AffineInequality() {}

    /** Returns the solve whose x is the outputs, and whose y is the marginal losses. */
    public static Solution solve(Solver solver, SolverSettings settings) {
        DMatrixRMaj interaction = new DMatrixRMaj(new double[][] {{2, 1, 0.5}, {0.25, 2, 1}, {1.5, 0.5, 2}});
        double[] margins = {14, 7, 6};
        Box capacities = new Box(new double[3], new double[] {4, 10, 10});
        return solver.solve(
                Problem.of(CompositeForm.of(capacities).withSecond(new AffineOperator(interaction, margins))),
                settings);
    }

    public static void main(String[] arguments) {
        SolverSettings settings = SolverSettings.DEFAULTS
                .with(SolverSettings.ALGORITHM, "admm")
                .with(SolverSettings.ITERATION, Map.of("scheme", "anderson"))
                .with(SolverSettings.SCALING, Map.of("rule", "balance", "freeze", 5));
        Solution solution = solve(Proxsplit.load().solver(), settings);
        System.out.println(solution.status().key() + " "
                + Arrays.toString(solution.certificate().point().x()));
    }
}
