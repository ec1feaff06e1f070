package org.proxsplit.composite.split;

import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.control.Validation;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.operator.Cocoercive;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.Zero;
import org.proxsplit.api.plugin.Catalog;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.plugin.Internal;
import org.proxsplit.api.problem.Block;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Scaling;
import org.proxsplit.api.problem.ScenarioForm;
import org.proxsplit.api.problem.SharingForm;
import org.proxsplit.api.problem.SumForm;
import org.proxsplit.api.study.ProblemKind;
import org.proxsplit.api.study.Study;
import org.proxsplit.operators.certificate.Units;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LinearOperators;

/** The problem kind {@code split}. */
@Internal
public final class SplitKind implements ProblemKind {
    /** Its name. */
    public static final String NAME = "split";

    private static final double PROBABILITY_ROUNDING = 1e-6;
    private static final String STARTER = """
            # The point of a box that is nearest to (3, -1, 0.2), with an l1 penalty, by consensus among the three terms.
            # `proxsplit describe split` lists every key, and `proxsplit list functions` the terms.
            problem: split
            size: 3
            sum:
              - {function: box, with: {lower: -0.5, upper: 2}}
              - {function: quadratic, with: {hessian: 1, q: [3, -1, 0.2]}}
              - {function: l1, weight: 0.25}
            solver:
              algorithm: pda
            """;

    private final Catalog catalog;

    /** Takes the catalog in which functions and operators are looked up. */
    @Inject
    public SplitKind(Catalog catalog) {
        this.catalog = catalog;
    }

    @Override
    public Description description() {
        return new Description(
                NAME,
                "A problem that you split yourself: a sum of terms, blocks that share a constraint, or scenarios.",
                """
                sum:        minimise sum fi(Ai x - ci)
                share:      minimise sum fi(xi) subject to sum Ai xi = total
                scenarios:  minimise the expected sum ft(xt), subject to sum At xt = total in each scenario""",
                "Give one of the three. With a term that is no function it is an inclusion. It is judged by its KKT residuals.",
                Keys.ALL);
    }

    @Override
    public Map<String, String> starter() {
        return Map.of("problem.yaml", STARTER);
    }

    @Override
    public Validation<Seq<Fault>, Study> read(Arguments arguments) {
        Item file = new Item(catalog, arguments, "");
        try {
            if (Stream.of(Keys.SUM, Keys.SHARE, Keys.SCENARIOS)
                            .filter(file::has)
                            .count()
                    != 1) {
                throw file.refusal(Keys.SUM, "give exactly one of `sum`, `share` and `scenarios`");
            }
            if (file.has(Keys.TOTAL) && !file.has(Keys.SHARE)) {
                throw file.refusal(Keys.TOTAL, "belongs with `share`, or inside a scenario; remove it");
            }
            if (file.has(Keys.SIZE) && !file.has(Keys.SUM)) {
                throw file.refusal(Keys.SIZE, "belongs with `sum`, or inside a block; remove it");
            }
            return Validation.valid(
                    file.has(Keys.SUM) ? sum(file) : file.has(Keys.SHARE) ? share(file) : scenarios(file));
        } catch (InvalidInputException refusal) {
            return Validation.invalid(io.vavr.collection.List.ofAll(refusal.faults()));
        }
    }

    private static Study sum(Item file) {
        int n = file.keys()
                .given(Keys.SIZE)
                .map(Long::intValue)
                .or(() -> file.items(Keys.SUM).stream()
                        .flatMap(item -> item.storedMatrix().stream())
                        .findFirst()
                        .map(LinearOperator::columns))
                .orElseThrow(() -> file.refusal(Keys.SIZE, "missing; add the number of variables"));
        List<Item> items = file.items(Keys.SUM);
        List<SumForm.Term> terms = file.readEach(Keys.SUM, item -> {
            LinearOperator a = item.matrix(n);
            return new SumForm.Term(item.function(a.rows()), a, item.vectorOrZeros(Keys.OFFSET, a.rows()));
        });
        SumForm form = SumForm.of(new Zero(n));
        List<SplitStudy.Part> rows = new ArrayList<>();
        for (int i = 0; i < terms.size(); i++) {
            SumForm.Term term = terms.get(i);
            if (items.get(i).keys().get(Keys.SMOOTH)) {
                if (!(term.g() instanceof Cocoercive h && term.isPlain() && form.h() instanceof Zero)) {
                    throw items.get(i)
                            .refusal(
                                    Keys.SMOOTH,
                                    "is for one term that has a gradient, and no matrix or offset; remove it");
                }
                form = form.withSmooth(h);
            } else if (form.f() instanceof Zero && term.isPlain()) {
                form = new SumForm(term.g(), form.h(), form.terms(), form.scaling());
            } else {
                form = form.plus(term.g(), term.coupling(), term.offset());
                rows.add(new SplitStudy.Part("term " + (i + 1), term.offset().length));
            }
        }
        double[] stretches =
                terms.stream().mapToDouble(term -> stretch(term.coupling())).toArray();
        double size = IntStream.range(0, terms.size())
                .mapToDouble(i -> Vectors.maxAbs(terms.get(i).offset()) / stretches[i])
                .max()
                .orElseThrow();
        Lazy<Double> step =
                Lazy.of(() -> Units.step(terms.stream().map(SumForm.Term::g).toList(), stretches, size));
        return new SplitStudy(
                form.withScaling(Scaling.ofStep(step::get)),
                start(file, n),
                List.of(new SplitStudy.Part("x", n)),
                rows);
    }

    private static Study share(Item file) {
        file.required(Keys.TOTAL, "add the right-hand side of the constraint");
        double[] total = file.vector(Keys.TOTAL);
        List<Block> blocks = file.readEach(Keys.SHARE, item -> block(item, total.length));
        List<SplitStudy.Part> parts = IntStream.range(0, blocks.size())
                .mapToObj(i -> new SplitStudy.Part("x" + (i + 1), blocks.get(i).dimension()))
                .toList();
        return new SplitStudy(
                SharingForm.of(blocks, total).withScaling(scaling(blocks, total)),
                start(file, blocks.stream().mapToInt(Block::dimension).sum()),
                parts,
                List.of(new SplitStudy.Part(Keys.TOTAL.name(), total.length)));
    }

    private static Block block(Item item, int rows) {
        int n = item.keys()
                .given(Keys.SIZE)
                .map(Long::intValue)
                .or(() -> item.storedMatrix().map(LinearOperator::columns))
                .orElse(Math.max(1, rows));
        if (rows == 0 && !item.has(Keys.MATRIX)) {
            return Block.unconstrained(item.function(n));
        }
        LinearOperator a = item.matrix(n);
        if (a.rows() != rows) {
            throw item.refusal(
                    Keys.MATRIX,
                    "has " + Wording.count(a.rows(), "row") + ", but `total` has " + Wording.count(rows, "value")
                            + "; make them agree");
        }
        return Block.of(item.function(n), a);
    }

    private static Study scenarios(Item file) {
        Map<String, int[]> nodes = new LinkedHashMap<>();
        AtomicInteger decisionCount = new AtomicInteger();
        List<SplitStudy.Part> rows = new ArrayList<>();
        List<ScenarioForm.Scenario> scenarios = file.readEach(Keys.SCENARIOS, scenario -> {
            double probability = scenario.required(Keys.PROBABILITY, "add a number above 0");
            scenario.required(Keys.STAGES, "add a list of blocks");
            double[] total = scenario.has(Keys.TOTAL) ? scenario.vector(Keys.TOTAL) : new double[0];
            IntStream.Builder decisions = IntStream.builder();
            List<Block> stages = scenario.readEach(Keys.STAGES, stage -> {
                Block block = block(stage, total.length);
                int[] shared = nodes.computeIfAbsent(
                        stage.keys()
                                .given(Keys.NODE)
                                .orElse(stage.prefix()
                                        .substring(0, stage.prefix().length() - 1)),
                        node -> IntStream.generate(decisionCount::getAndIncrement)
                                .limit(block.dimension())
                                .toArray());
                if (shared.length != block.dimension()) {
                    throw stage.refusal(
                            Keys.NODE,
                            "has " + Wording.count(shared.length, "variable") + " in an earlier stage, and "
                                    + block.dimension() + " here; make them agree");
                }
                Arrays.stream(shared).forEach(decisions);
                return block;
            });
            rows.add(new SplitStudy.Part(scenario.prefix() + Keys.TOTAL.name(), total.length));
            return new ScenarioForm.Scenario(
                    probability, stages, total, decisions.build().toArray());
        });
        double sum = scenarios.stream()
                .mapToDouble(ScenarioForm.Scenario::probability)
                .sum();
        if (Math.abs(sum - 1) > PROBABILITY_ROUNDING) {
            throw file.refusal(Keys.SCENARIOS, "the probabilities add up to " + Wording.number(sum) + "; make that 1");
        }
        return new SplitStudy(
                new ScenarioForm(
                        scenarios,
                        scaling(
                                scenarios.stream()
                                        .flatMap(scenario -> scenario.stages().stream())
                                        .toList(),
                                Vectors.join(scenarios.stream()
                                        .map(ScenarioForm.Scenario::offset)
                                        .toList()))),
                start(
                        file,
                        scenarios.stream()
                                .mapToInt(scenario -> scenario.decisions().length)
                                .sum()),
                nodes.entrySet().stream()
                        .map(node -> new SplitStudy.Part(node.getKey(), node.getValue().length))
                        .toList(),
                rows);
    }

    private static double stretch(LinearOperator a) {
        return Math.sqrt(LinearOperators.meanSquaredColumn(a));
    }

    private static Scaling scaling(List<Block> blocks, double[] total) {
        double size = Vectors.maxAbs(total)
                / blocks.stream()
                        .mapToDouble(block -> stretch(block.coupling()))
                        .max()
                        .orElseThrow();
        return Scaling.ofStep(
                Lazy.of(() -> Units.step(
                        blocks.stream().map(Block::proximable).toList(), Vectors.filled(blocks.size(), 1), size))::get);
    }

    private static Estimate start(Item file, int length) {
        return Estimate.primal(file.vectorOrZeros(Keys.START, length));
    }
}
