package org.proxsplit.energy.study;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.HeapSpace;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.api.study.Study;
import org.proxsplit.api.team.Team;
import org.proxsplit.energy.model.PowerSystem;
import org.proxsplit.energy.model.SavedPolicy;
import org.proxsplit.energy.model.ScenarioTree;
import org.proxsplit.energy.model.StagewiseIndependent;
import org.proxsplit.energy.model.TreePartition;
import org.proxsplit.energy.policy.ComponentStages;
import org.proxsplit.energy.policy.PriceDecomposition;
import org.proxsplit.energy.policy.Sddp;
import org.proxsplit.energy.policy.StageData;
import org.proxsplit.energy.policy.StageModel;
import org.proxsplit.energy.read.EnergyInput;
import org.proxsplit.energy.read.EnergyKeys;
import org.proxsplit.energy.read.InputFaults;
import org.proxsplit.energy.solve.EnergyProblem;
import org.proxsplit.energy.staged.Owner;

/** Chooses between a plan on the whole tree, a policy, and the replay of a saved policy. */
public final class StudySelector {
    /** Beyond this, a plan would take the better part of an hour even where it fits. */
    static final double MOST_NODES = 2e6;

    /** About what the interior-point method holds for each variable of a study with components. */
    private static final double BYTES_PER_VARIABLE = 1500;

    private final EnergyInput input;
    private final Arguments arguments;
    private final SolverSettings settings;
    private final String algorithm;
    private final InputFaults notes;

    public StudySelector(EnergyInput input, Arguments arguments, SolverSettings settings, InputFaults notes) {
        this.input = input;
        this.arguments = arguments;
        this.settings = settings;
        this.algorithm = settings.get(SolverSettings.ALGORITHM);
        this.notes = notes;
    }

    /** Returns the study, or nothing after noting why the keys allow none. */
    public Optional<Study> study(Team team) {
        try {
            return input.components().isEmpty() ? ofZones(team) : withComponents(team);
        } catch (InvalidInputException refusal) {
            refusal.faults().forEach(notes::fault);
            return Optional.empty();
        }
    }

    private Optional<Study> ofZones(Team team) {
        if (!team.isAlone()) {
            return onSubtrees(team);
        }
        if (input.saved().isPresent()) {
            return replay(input.saved().get());
        }
        if (asksForPolicy()) {
            return policy(algorithm + " was asked for");
        }
        double bytes = input.futures().nodeCount()
                * (double) EnergyProblem.bytesPerNode(
                        input.system().zones().size(), input.system().lines());
        return planOrPolicy(
                bytes,
                () -> EnergyKeys.risk(arguments).isPresent() && arguments.get(EnergyKeys.VALUE_OF_INFORMATION)
                        ? refusal(
                                EnergyKeys.VALUE_OF_INFORMATION,
                                "is defined for expected costs; remove this key or `risk`")
                        : plan(input.futures().tree()));
    }

    /** Takes the memory that a plan would need. */
    private Optional<Study> planOrPolicy(double bytes, Supplier<Optional<Study>> plan) {
        double nodes = input.futures().nodeCount();
        boolean hasPolicy = input.futures() instanceof StagewiseIndependent;
        Optional<String> tooLarge = shortage("the tree has " + Wording.number(nodes) + " nodes and", bytes);
        if (hasPolicy && algorithm.equals(SolverSettings.AUTO) && (nodes > MOST_NODES || tooLarge.isPresent())) {
            return policy(
                    nodes > MOST_NODES
                            ? "the tree has " + Wording.number(nodes) + " nodes, which is more than auto plans on"
                            : tooLarge.orElseThrow());
        }
        if (tooLarge.isPresent()) {
            return refusal(
                    input.futureKey(),
                    tooLarge.get() + (hasPolicy ? "; choose the algorithm sddp, " : "; ")
                            + "use fewer outcomes or steps, or " + HeapSpace.advice(bytes));
        }
        return plan.get();
    }

    private Optional<Study> withComponents(Team team) {
        if (!team.isAlone()) {
            return refusal(EnergyKeys.COMPONENTS, "work on one machine only; remove them, or solve there");
        }
        if (input.saved().isPresent()) {
            return replay(input.saved().get());
        }
        if (algorithm.equals(PriceDecomposition.NAME)) {
            notes.fault(Fault.at(
                    SolverSettings.keyOf(SolverSettings.ALGORITHM),
                    algorithm + " takes no components; choose sddp for a policy"));
            return Optional.empty();
        }
        if (asksForPolicy()) {
            return policy(algorithm + " was asked for");
        }
        Optional<Parameter<?>> unfit = firstInUse(EnergyKeys.VALUE_OF_INFORMATION, EnergyKeys.DECOMPOSITION);
        if (unfit.isPresent()) {
            return refusal(unfit.get(), "does not go with `components`; remove one of the two keys");
        }
        PowerSystem system = input.system();
        double nodes = input.futures().nodeCount();
        double bytes = nodes
                * BYTES_PER_VARIABLE
                * (5.0 * system.zones().size()
                        + system.units().size()
                        + system.lines().size()
                        + 3.0 * input.components().size());
        return planOrPolicy(bytes, () -> {
            warnOfUnusedPolicy();
            return Optional.of(new ComponentStudy(input, arguments, notes.warnings()));
        });
    }

    private StageModel stages() {
        return input.components().isEmpty()
                ? new StageData(input.system(), input.futures())
                : new ComponentStages(input.system(), input.futures(), input.components(), this::notInAPolicy);
    }

    private Fault notInAPolicy(Owner unit, String reason) {
        String message =
                "a policy cannot take the %s, because %s; change that, or plan on a tree that fits with the algorithm auto"
                        .formatted(unit, reason);
        return input.components().stream()
                .filter(each -> each.owner().equals(unit))
                .findFirst()
                .map(each -> each.fault().apply(message))
                .orElseGet(() -> Fault.at(EnergyKeys.COMPONENTS, message));
    }

    private Optional<Study> replay(SavedPolicy saved) {
        if (EnergyKeys.risk(arguments).isPresent()
                || arguments.get(EnergyKeys.VALUE_OF_INFORMATION)
                || !(algorithm.equals(SolverSettings.AUTO) || asksForPolicy())) {
            notes.warn(Fault.at(
                    EnergyKeys.POLICY,
                    "a replay solves nothing, so the algorithm, risk and value_of_information are not used"));
        }
        StageModel stages = stages();
        List<String> further =
                stages.stateNames().stream().skip(input.system().zones().size()).toList();
        if (!Set.copyOf(further).equals(Set.copyOf(saved.further()))) {
            return refusal(
                    EnergyKeys.POLICY,
                    "beside the zones, its cuts are on %s, but the study passes on %s; use the components that it was made with, or make a new policy"
                            .formatted(listed(saved.further()), listed(further)));
        }
        if (stages instanceof ComponentStages
                && saved.cuts().subList(0, saved.cuts().size() - 1).stream().anyMatch(List::isEmpty)) {
            return refusal(
                    EnergyKeys.POLICY,
                    "a study with components needs cuts at every step but the last; make its policy with the algorithm sddp");
        }
        return Optional.of(
                new ReplayStudy(input, stages, saved.inOrder(further), EnergyKeys.policy(arguments), notes.warnings()));
    }

    private static String listed(List<String> names) {
        return names.isEmpty() ? "nothing" : String.join(", ", names);
    }

    private boolean asksForPolicy() {
        return algorithm.equals(PriceDecomposition.NAME) || algorithm.equals(Sddp.NAME);
    }

    /** Returns the first of some keys that asks for something. */
    private Optional<Parameter<?>> firstInUse(Parameter<?>... keys) {
        return Stream.of(keys)
                .filter(key -> key.equals(EnergyKeys.RISK)
                        ? EnergyKeys.risk(arguments).isPresent()
                        : arguments
                                .given(key)
                                .filter(value -> !value.equals(false))
                                .isPresent())
                .findFirst();
    }

    private Optional<Study> onSubtrees(Team team) {
        Optional<Parameter<?>> unfit = input.saved().isPresent()
                ? Optional.of(EnergyKeys.POLICY)
                : firstInUse(EnergyKeys.RISK, EnergyKeys.VALUE_OF_INFORMATION);
        if (unfit.isPresent()) {
            return refusal(unfit.get(), "works on one machine only; remove this key, or solve there");
        }
        if (arguments.given(EnergyKeys.DECOMPOSITION).equals(Optional.of("zones"))) {
            return refusal(
                    EnergyKeys.DECOMPOSITION,
                    "takes the zones apart and not the tree, so it runs on one machine only; choose scenarios or stages");
        }
        if (asksForPolicy()) {
            notes.fault(
                    Fault.at(
                            SolverSettings.keyOf(SolverSettings.ALGORITHM),
                            algorithm
                                    + " takes the zones apart and not the tree, so it runs on one machine only; choose auto, progressive_hedging or tsd"));
            return Optional.empty();
        }
        TreePartition subtrees = new TreePartition(input.futures(), team);
        int zones = input.system().zones().size();
        double bytes = team.isHub()
                ? 0
                : subtrees.largestLoad()
                        * (double)
                                EnergyProblem.bytesPerNode(zones, input.system().lines());
        Optional<String> tooLarge =
                shortage("a part of the tree has " + Wording.number(subtrees.largestLoad()) + " nodes and", bytes);
        if (tooLarge.isPresent()) {
            return refusal(
                    input.futureKey(),
                    tooLarge.get()
                            + (input.futures() instanceof StagewiseIndependent
                                    ? "; solve it on one machine, where auto makes a policy; or"
                                    : ";")
                            + " use more parts, use fewer outcomes or steps, or " + HeapSpace.advice(bytes));
        }
        if (subtrees.busyParts() < team.size() - 1) {
            notes.warn(Fault.at(
                    input.futureKey(),
                    "the tree has too few branches, so %d of the %d parts will be idle"
                            .formatted(team.size() - 1 - subtrees.busyParts(), team.size() - 1)));
        }
        return plan(subtrees.own(zones));
    }

    private void warnOfUnusedPolicy() {
        if (arguments.given(EnergyKeys.POLICY).isPresent()) {
            notes.warn(Fault.at(
                    EnergyKeys.POLICY,
                    "is not used, because the whole tree is planned; for a policy, choose the algorithm sddp"));
        }
    }

    private Optional<Study> plan(ScenarioTree tree) {
        warnOfUnusedPolicy();
        return Optional.of(new PlanStudy(input, input.system().over(tree), arguments, notes.warnings()));
    }

    private Optional<Study> policy(String reason) {
        if (!input.components().isEmpty()
                && EnergyKeys.policy(arguments).given(EnergyKeys.CUT_ROUNDS).equals(Optional.of(0L))) {
            return refusal(
                    EnergyKeys.POLICY, "with components, a policy has only its cuts; raise `cut_rounds` above 0");
        }
        Optional<Parameter<?>> unfit = firstInUse(
                EnergyKeys.RISK, EnergyKeys.VALUE_OF_INFORMATION, EnergyKeys.UNIT_OUTPUT, EnergyKeys.DECOMPOSITION);
        return unfit.isPresent()
                ? refusal(
                        unfit.get(),
                        "needs a plan on the whole tree, but " + reason + "; remove this key, or "
                                + (asksForPolicy() ? "choose another algorithm" : "plan on a tree that fits"))
                : Optional.of(new PolicyStudy(
                        input, stages(), EnergyKeys.policy(arguments), settings, reason, notes.warnings()));
    }

    /** The second limit keeps a vector's length within an int, since a variable takes more than 100 bytes. */
    private static Optional<String> shortage(String subject, double bytes) {
        return HeapSpace.shortage(bytes)
                .or(() -> Optional.of("has more variables than a vector holds")
                        .filter(message -> bytes > 100.0 * Integer.MAX_VALUE))
                .map(shortage -> subject + " " + shortage);
    }

    private Optional<Study> refusal(Parameter<?> key, String message) {
        notes.fault(Fault.at(key, message));
        return Optional.empty();
    }
}
