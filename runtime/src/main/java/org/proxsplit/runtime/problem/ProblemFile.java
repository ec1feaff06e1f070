package org.proxsplit.runtime.problem;

import io.vavr.collection.Seq;
import io.vavr.control.Validation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.plugin.Catalog;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.solve.Monitor;
import org.proxsplit.api.solve.Plan;
import org.proxsplit.api.solve.Solver;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.api.study.DataFormat;
import org.proxsplit.api.study.ModelFormat;
import org.proxsplit.api.study.ProblemKind;
import org.proxsplit.api.study.Report;
import org.proxsplit.api.study.ResultTable;
import org.proxsplit.api.study.Study;
import org.proxsplit.api.team.Team;
import org.proxsplit.runtime.data.DataFiles;
import org.proxsplit.runtime.data.LeftOut;
import org.proxsplit.runtime.data.MatrixCache;

/** A problem file that has been read and found sound, ready to be planned or solved. */
public final class ProblemFile {
    /** The key of the block that the command {@code sweep} reads. */
    public static final String SWEEP = "sweep";

    /** The key that names the kind of problem, or the format of a model file. */
    public static final String KIND = "problem";

    /** The option that sets {@link #KIND} to a format. */
    public static final String FORMAT_OPTION = "--format";

    private static final Parameter<String> KIND_KEY = Parameter.text(KIND, "The kind of problem.");
    private static final Parameter<Map<String, Object>> SOLVER_KEY =
            Parameter.mapping(SolverSettings.KEY, "How to solve it.");

    /** By file and then by line, with what concerns a whole file last. */
    private static final Comparator<Fault> BY_PLACE = Comparator.<Fault, String>comparing(
                    fault -> fault.place().replaceFirst(":\\d+$", ""))
            .thenComparingLong(fault -> fault.place().matches(".*:\\d+")
                    ? Long.parseLong(fault.place().replaceFirst(".*:", ""))
                    : Long.MAX_VALUE);

    private static final Parameter<Map<String, Object>> SWEEP_KEY =
            Parameter.mapping(SWEEP, "What the command `sweep` varies.");

    private final Path file;
    private final ProblemText text;
    private final Catalog catalog;
    private final Map<String, Object> sweep;
    private final MatrixCache variantCache = new MatrixCache(key -> true);
    private final Solver solver;
    private final ProblemDocument document;
    private final Optional<ModelFormat> format;
    private final String kind;
    private final Study study;

    /** Whether the executor asks for a team, and none was started. */
    private final boolean lacksTeam;

    private final SolverSettings settings;
    private final List<Path> inputs = new ArrayList<>();
    private final List<Path> folders;
    private final LeftOut leftOut;
    private final List<Fault> warnings = new ArrayList<>();

    /**
     * Reads a file and its data.
     *
     * @throws InvalidInputException with every fault that can be found, each with its place
     */
    public ProblemFile(Path file, List<KeyOverride> overrides, Catalog catalog, Solver solver) {
        this(ProblemText.read(file, overrides, catalog), catalog, solver, TeamRole.NONE);
    }

    /** Reads as above, perhaps as one party of a team. */
    public ProblemFile(ProblemText text, Catalog catalog, Solver solver, TeamRole role) {
        // The solver's matrices are asked for at every solve. A study holds its own, often in another form.
        this(text, catalog, solver, role, new MatrixCache(key -> key.startsWith(SolverSettings.KEY + ".")));
    }

    private ProblemFile(ProblemText text, Catalog catalog, Solver solver, TeamRole role, MatrixCache cache) {
        this.text = text;
        this.file = Path.of(text.file());
        this.catalog = catalog;
        this.solver = solver;
        List<Fault> faults = new ArrayList<>();
        warnings.addAll(text.warnings());
        format = FormatKind.formatOf(text.file(), text.overrides(), catalog);
        document = new ProblemDocument(
                text, format.map(found -> found.description().name()), faults::add);
        Map<String, Object> keys = document.keys();
        kind = String.valueOf(keys.get(KIND));
        Optional<ProblemKind> plugin = format.<ProblemKind>map(found -> new FormatKind(found, text))
                .or(() -> catalog.find(ProblemKind.class, kind));
        if (plugin.isEmpty()) {
            List<String> kinds = catalog.names(ProblemKind.class);
            faults.add(Fault.at(
                    KIND,
                    keys.get(KIND) == null
                            ? "missing; add it, with one of: " + String.join(", ", kinds)
                            : Wording.quote(kind) + " is not installed; " + Wording.suggestion(kind, kinds)
                                    + " (a plugin's kind needs --plugins)"));
        }

        // Without a plugin there is nothing to check its keys against, but the solver block can still be checked.
        List<Parameter<?>> own =
                plugin.map(found -> found.description().parameters()).orElse(List.of());
        List<Parameter<?>> declared = Stream.concat(Stream.of(KIND_KEY, SOLVER_KEY, SWEEP_KEY), own.stream())
                .toList();
        DataFiles data = new DataFiles(
                file,
                document::placeOfItem,
                cache,
                catalog.names(DataFormat.class).stream()
                        .flatMap(name -> catalog.find(DataFormat.class, name).stream())
                        .toList());
        data.mention(keys);
        Arguments arguments = Arguments.bind(
                declared, document.keysFor(declared), data::source, plugin.isPresent() ? faults::add : fault -> {});
        settings = SolverSettings.bind(arguments.given(SOLVER_KEY).orElse(Map.of()), arguments, faults::add);
        faults.addAll(solver.check(settings));
        sweep = arguments.given(SWEEP_KEY).orElse(Map.of());

        boolean isComplete = own.stream()
                .noneMatch(key -> key.isRequired() && arguments.given(key).isEmpty());
        Optional<TeamRequest> request = TeamRequest.in(settings, catalog);
        lacksTeam = request.isPresent() && role instanceof TeamRole.None;
        Team team = Team.ALONE;
        if (role instanceof TeamRole.Part part) {
            team = part.team();
            data.leaveToExecutor(keys, part.rows());
        } else if (role instanceof TeamRole.Hub hub && request.isPresent()) {
            // Machines are slow to start, so the faults of the keys come first.
            plugin.flatMap(request.get()::objection).ifPresent(faults::add);
            if (!faults.isEmpty()) {
                throw located(faults);
            }
            team = locating(() -> request.get().start(hub, data.leaveToExecutor(keys, Optional::empty)));
        }
        ReadContext context = new ReadContext(settings, team);
        Optional<Validation<Seq<Fault>, Study>> read =
                plugin.filter(found -> isComplete).map(found -> locating(() -> found.read(arguments, context)));
        read.filter(Validation::isInvalid)
                .ifPresent(invalid -> invalid.getError().forEach(faults::add));
        if (!faults.isEmpty()) {
            throw located(
                    Stream.concat(faults.stream(), data.choices().stream().filter(choice -> !faults.contains(choice)))
                            .toList());
        }
        leftOut = data.leftOut();
        study = read.orElseThrow().get();
        TeamInputs all = new TeamInputs(
                data.filesRead(),
                Stream.concat(
                                data.warnings().stream(),
                                study.warnings().stream().map(document::locate))
                        .toList());
        all = team.isAlone() ? all : TeamInputs.pool(all.files(), all.warnings(), team);
        folders = data.folders();
        inputs.add(file);
        inputs.addAll(all.files());
        warnings.addAll(all.warnings());
    }

    private record ReadContext(SolverSettings settings, Team team) implements ProblemKind.Context {}

    /**
     * Returns this file with further settings, and a study of its own. Such variants share the matrices that they read, and may be
     * made and solved on different threads.
     */
    public ProblemFile with(List<KeyOverride> more) {
        return new ProblemFile(text.with(more), catalog, solver, TeamRole.NONE, variantCache);
    }

    /** Returns the {@link #SWEEP} block, unchecked. */
    public Map<String, Object> sweep() {
        return sweep;
    }

    /** Returns the name of the problem kind. */
    public String kind() {
        return kind;
    }

    /** Returns the description of its kind or format, which declares its keys. */
    public Description description() {
        return format.map(ModelFormat::description)
                .orElseGet(() ->
                        catalog.find(ProblemKind.class, kind).orElseThrow().description());
    }

    /** Tells whether it is in one of the formats, and so not in YAML. */
    public boolean isModelFile() {
        return format.isPresent();
    }

    /** Returns what the file asks for. */
    public Study study() {
        return study;
    }

    /** Returns the solver block, with the command line's settings. */
    public SolverSettings settings() {
        return settings;
    }

    /** Returns this file and every data file and folder that it names. */
    public List<Path> inputs() {
        return Stream.concat(inputs.stream(), folders.stream()).toList();
    }

    /** Returns the doubts about the input. */
    public List<Fault> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns the doubts about the input, and the conditions that a plan waives. */
    public List<Fault> warnings(Plan plan) {
        return Stream.concat(warnings.stream(), plan.warnings().stream().map(document::locate))
                .toList();
    }

    /** Says how the study would be solved. */
    public Plan plan() {
        return study.ownPlan()
                .orElseGet(() -> locating(() -> study.problems().stream()
                        .map(problem -> solver.plan(problem, settings))
                        .toList()
                        .get(0)));
    }

    /** Solves the study. */
    public Report solve(Monitor monitor) {
        if (lacksTeam) {
            throw located(
                    List.of(
                            Fault.at(
                                    SolverSettings.keyOf(SolverSettings.EXECUTOR),
                                    "runs on several machines, which only the command solve and the executor's own entry point start; remove this key")));
        }
        Report report = locating(() -> study.solve(solver.start(settings, monitor)));
        report = leftOut.rows() == 0 ? report : report.withFact("rows_left_out", leftOut.rows());
        return leftOut.columns() == 0 ? report : report.withFact("columns_left_out", leftOut.columns());
    }

    /** Does the work of a part of a team, and returns its rows of the tables. */
    public List<ResultTable> assist() {
        return locating(() -> study.assist(solver.start(settings, Monitor.NONE)));
    }

    /** Returns what an action gives. If it refuses, its faults get their places in this file. */
    public <T> T locating(Supplier<T> action) {
        try {
            return action.get();
        } catch (InvalidInputException refusal) {
            throw located(refusal.faults());
        }
    }

    private InvalidInputException located(List<Fault> faults) {
        return new InvalidInputException(
                faults.stream().map(document::locate).sorted(BY_PLACE).toList());
    }

    /** Returns a hash of the keys and the data, by which a checkpoint is known to belong to this run. */
    public String fingerprint() {
        return RunFingerprint.of(document.keys(), inputs.subList(isModelFile() ? 0 : 1, inputs.size()));
    }

    /** Returns the file's name, with that of its folder. */
    public String name() {
        Path whole = file.toAbsolutePath().normalize();
        return whole.subpath(Math.max(0, whole.getNameCount() - 2), whole.getNameCount())
                .toString();
    }
}
