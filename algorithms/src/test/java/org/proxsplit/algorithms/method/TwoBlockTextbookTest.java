package org.proxsplit.algorithms.method;

import static org.proxsplit.algorithms.Algebra.add;
import static org.proxsplit.algorithms.Algebra.dense;
import static org.proxsplit.algorithms.Algebra.gradient;
import static org.proxsplit.algorithms.Algebra.gram;
import static org.proxsplit.algorithms.Algebra.identity;
import static org.proxsplit.algorithms.Algebra.inverse;
import static org.proxsplit.algorithms.Algebra.minus;
import static org.proxsplit.algorithms.Algebra.plus;
import static org.proxsplit.algorithms.Algebra.scale;
import static org.proxsplit.algorithms.Algebra.times;
import static org.proxsplit.algorithms.Algebra.transpose;
import static org.proxsplit.algorithms.Kinked.oracle;
import static org.proxsplit.algorithms.Kinked.prox;
import static org.proxsplit.algorithms.method.TextbookTest.assertSame;
import static org.proxsplit.algorithms.method.TextbookTest.run;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.proxsplit.algorithms.Kinked;
import org.proxsplit.algorithms.Options;
import org.proxsplit.algorithms.Planted;
import org.proxsplit.api.problem.Block;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.TwoBlockForm;
import org.proxsplit.operators.kernel.Vectors;

/** The methods for two blocks against their textbook forms, with full matrices A, B, M and V. */
class TwoBlockTextbookTest {
    private static final double TAU = 0.2;

    private TwoBlockForm form;
    private Map<String, Object> parameters;
    private double[][] a;
    private double[][] b;
    private double[][] m;
    private double[][] v1;
    private double[][] v2;
    private double[] x = new double[Planted.N];
    private double[] z = new double[Planted.M];
    private double[] y = new double[Planted.M];

    private List<Estimate> begin(String method, String variant) {
        Random random = new Random(5);
        Planted planted = Planted.forMethod(method, random);
        form = (TwoBlockForm) planted.form();
        parameters = variant.startsWith("tau")
                ? Map.of("tau", TAU, "linearise_z", true)
                : new Options(method, variant).parameters(planted, random);
        parameters = variant.equals("tau") ? Map.of("tau", TAU) : parameters;
        a = dense(form.first().coupling());
        b = dense(form.second().coupling());
        boolean isSingle = variant.startsWith("tau");
        m = (double[][]) parameters.getOrDefault("penalty", identity(Planted.M, TAU));
        v1 = (double[][]) parameters.getOrDefault("v_x", identity(Planted.N, isSingle ? 1 / TAU : 0));
        v2 = (double[][]) parameters.getOrDefault("v_z", identity(Planted.M, isSingle ? 1 / TAU : 0));
        return run(method, form, parameters);
    }

    private double[] push(double[] u, double[] v) {
        return times(m, minus(add(times(a, u), times(b, v)), form.offset()));
    }

    /** argmin f(u) + ⟨price, Au⟩ + ½‖Au + B·other − c‖²_M + ½‖u − from‖²_V₁ + ⟨slope, u⟩. */
    private double[] minimiseX(double[] from, double[] other, double[] price, double[] slope) {
        return oracle(
                form.first().proximable(),
                plus(v1, gram(a, m)),
                minus(
                        minus(times(v1, from), times(transpose(a), add(price, push(new double[Planted.N], other)))),
                        slope));
    }

    private double[] minimiseZ(double[] from, double[] other, double[] price, double[] slope) {
        return oracle(
                form.second().proximable(),
                plus(v2, gram(b, m)),
                minus(
                        minus(times(v2, from), times(transpose(b), add(price, push(other, new double[Planted.M])))),
                        slope));
    }

    private double[] minimiseZ() {
        return minimiseZ(z, x, y, new double[Planted.M]);
    }

    /** Returns the gradient at u − W⁻¹Kᵀd. */
    private double[] correctedGradient(Block block, double[][] v, double[] u, double[] d) {
        double[][] k = dense(block.coupling());
        return gradient(block.smooth(), minus(u, times(inverse(plus(v, gram(k, m))), times(transpose(k), d))));
    }

    private void assertAt(Estimate estimate) {
        assertSame(estimate.x(), x);
        assertSame(estimate.z(), z);
        assertSame(estimate.y(), y);
    }

    /** The textbook order x, z, y, entered at its z step. */
    @ParameterizedTest
    @CsvSource({"admm,M", "admm,M+dual_step", "proximal_admm,MV", "ip_admm,tau", "gsa3o_2,MV", "pd2bcs,lagged+MV"})
    void gaussSeidelMethodsMinimiseInTurn(String method, String variant) {
        List<Estimate> estimates = begin(method, variant);
        double[] lagged = new double[Planted.M];
        for (Estimate estimate : estimates) {
            z = minimiseZ(z, x, y, lagged);
            lagged = gradient(form.second().smooth(), z);
            double[] d = push(x, z);
            y = add(y, scale((double) parameters.getOrDefault("dual_step", 1.0), d));
            x = minimiseX(x, z, y, correctedGradient(form.first(), v1, x, d));
            assertAt(estimate);
        }
    }

    @Test
    void pd2bcsCorrectsTheMultiplierForTheSecondGradient() {
        List<Estimate> estimates = begin("pd2bcs", "MV");
        double[] s = z;
        double[] state = y;
        for (Estimate estimate : estimates) {
            z = minimiseZ(s, x, state, new double[Planted.M]);
            double[] d = push(x, z);
            state = add(state, d);
            double[] nu =
                    times(inverse(plus(v2, gram(b, m))), gradient(form.second().smooth(), z));
            s = minus(z, nu);
            y = minus(state, times(m, times(b, nu)));
            x = minimiseX(x, z, y, correctedGradient(form.first(), v1, x, d));
            assertAt(estimate);
        }
    }

    @Test
    void gsa3oStepsXFirst() {
        List<Estimate> estimates = begin("gsa3o", "MV");
        double[] s = x;
        double[] state = y;
        for (Estimate estimate : estimates) {
            x = minimiseX(s, z, state, new double[Planted.N]);
            state = add(state, push(x, z));
            s = minus(
                    x,
                    times(inverse(plus(v1, gram(a, m))), gradient(form.first().smooth(), x)));
            z = minimiseZ(z, s, state, new double[Planted.M]);
            y = minus(state, times(m, times(a, minus(x, s))));
            assertAt(estimate);
        }
    }

    @ParameterizedTest
    @CsvSource({"jacobi_admm,MV", "pd2bcs_jacobi,MV", "ripag_1,tau", "gss,MV+gamma=0"})
    void jacobiMethodsMinimiseFromTheOldPoint(String method, String variant) {
        for (Estimate estimate : begin(method, variant)) {
            double[] d = push(x, z);
            double[] next = minimiseX(x, z, y, correctedGradient(form.first(), v1, x, d));
            z = minimiseZ(z, x, y, correctedGradient(form.second(), v2, z, d));
            x = next;
            y = add(y, push(x, z));
            assertAt(estimate);
        }
    }

    /** The form of the thesis, in which γ enters through a half-step. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1, 2})
    void gssMixesBothOrders(double gamma) {
        for (Estimate estimate : begin("gss", "MV+gamma=" + gamma)) {
            double[] nextZ = minimiseZ();
            double[] price = add(y, scale(gamma, push(x, nextZ)));
            double[] nextX = minimiseX(x, add(scale(1 - gamma, z), scale(gamma, nextZ)), price, new double[Planted.N]);
            y = add(y, push(add(scale(gamma, x), scale(1 - gamma, nextX)), nextZ));
            x = nextX;
            z = nextZ;
            assertAt(estimate);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"chen_teboulle", "ripag_3"})
    void chenTeboullePredictsAndCorrects(String method) {
        for (Estimate estimate : begin(method, "tau")) {
            double[] predicted = add(y, push(x, z));
            x = prox(form.first().proximable(), TAU, minus(x, scale(TAU, times(transpose(a), predicted))));
            z = prox(form.second().proximable(), TAU, minus(z, scale(TAU, times(transpose(b), predicted))));
            y = add(y, push(x, z));
            assertAt(estimate);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void ripag2LinearisesXAndOnRequestZ(boolean linearisesZ) {
        for (Estimate estimate : begin("ripag_2", linearisesZ ? "tau+linearise_z" : "tau")) {
            z = linearisesZ
                    ? prox(
                            form.second().proximable(),
                            TAU,
                            minus(z, scale(TAU, times(transpose(b), add(y, push(x, z))))))
                    : minimiseZ();
            y = add(y, push(x, z));
            x = prox(form.first().proximable(), TAU, minus(x, scale(TAU, times(transpose(a), add(y, push(x, z))))));
            assertAt(estimate);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"dual_ascent", "alternating_minimization"})
    void dualMethodsLeaveXUnpenalised(String method) {
        for (Estimate estimate : begin(method, "smallM")) {
            x = oracle(form.first().proximable(), v1, scale(-1, times(transpose(a), y)));
            z = method.equals("dual_ascent")
                    ? oracle(form.second().proximable(), v2, scale(-1, times(transpose(b), y)))
                    : minimiseZ();
            y = add(y, push(x, z));
            assertAt(estimate);
        }
    }

    @ParameterizedTest
    @CsvSource({"method_of_multipliers,M", "proximal_multipliers,Mv"})
    void multiplierMethodsMinimiseOverBothBlocks(String method, String variant) {
        List<Estimate> estimates = begin(method, variant);
        int n = Planted.N + Planted.M;
        double[][] k = IntStream.range(0, Planted.M)
                .mapToObj(i -> Vectors.join(a[i], b[i]))
                .toArray(double[][]::new);
        double[][] v = (double[][]) parameters.getOrDefault("v", identity(n, 0));
        Kinked both = new Kinked(Vectors.join(
                ((Kinked) form.first().proximable()).tilt(),
                ((Kinked) form.second().proximable()).tilt()));
        double[] u = new double[n];
        for (Estimate estimate : estimates) {
            u = oracle(
                    both,
                    plus(v, gram(k, m)),
                    minus(times(v, u), times(transpose(k), minus(y, times(m, form.offset())))));
            x = Arrays.copyOf(u, Planted.N);
            z = Arrays.copyOfRange(u, Planted.N, n);
            y = add(y, push(x, z));
            assertAt(estimate);
        }
    }
}
