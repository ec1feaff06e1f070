package org.proxsplit.energy.study;

import java.util.Optional;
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
import org.proxsplit.energy.model.ScenarioTree;
import org.proxsplit.energy.model.StagewiseIndependent;
import org.proxsplit.energy.model.TreePartition;
import org.proxsplit.energy.policy.PriceDecomposition;
import org.proxsplit.energy.policy.Sddp;
import org.proxsplit.energy.read.EnergyInput;
import org.proxsplit.energy.read.EnergyKeys;
import org.proxsplit.energy.read.Equipment;
import org.proxsplit.energy.read.InputFaults;
import org.proxsplit.energy.solve.EnergyProblem;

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
        if (!input.components().isEmpty()) {
            return withComponents(team);
        }
        if (!team.isAlone()) {
            return onSubtrees(team);
        }
        if (input.saved().isPresent()) {
            if (EnergyKeys.risk(arguments).isPresent()
                    || arguments.get(EnergyKeys.VALUE_OF_INFORMATION)
                    || !(algorithm.equals(SolverSettings.AUTO) || asksForPolicy())) {
                notes.warn(Fault.at(
                        EnergyKeys.POLICY,
                        "a replay solves nothing, so the algorithm, risk and value_of_information are not used"));
            }
            return Optional.of(new ReplayStudy(input, EnergyKeys.policy(arguments), notes.warnings()));
        }
        if (asksForPolicy()) {
            return policy(algorithm + " was asked for");
        }
        double nodes = input.futures().nodeCount();
        boolean hasPolicy = input.futures() instanceof StagewiseIndependent;
        double bytes = nodes
                * (double) EnergyProblem.bytesPerNode(
                        input.system().zones().size(), input.system().lines());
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
        boolean isAverse = EnergyKeys.risk(arguments).isPresent();
        if (isAverse && arguments.get(EnergyKeys.VALUE_OF_INFORMATION)) {
            return refusal(EnergyKeys.VALUE_OF_INFORMATION, "is defined for expected costs; remove this key or `risk`");
        }

        return plan(input.futures().tree());
    }

    private Optional<Study> withComponents(Team team) {
        Equipment first = input.components().get(0);
        if (!team.isAlone()) {
            return refusal(EnergyKeys.COMPONENTS, "work on one machine only; remove them, or solve there");
        }
        if (asksForPolicy() || input.saved().isPresent()) {
            notes.fault(first.fault()
                    .apply("a policy cannot take the component " + first.owner().type()
                            + "; remove it, or plan on the whole tree with the algorithm auto"));
            return Optional.empty();
        }
        Optional<Parameter<?>> unfit =
                firstInUse(EnergyKeys.VALUE_OF_INFORMATION, EnergyKeys.DECOMPOSITION, EnergyKeys.POLICY);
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
        Optional<String> tooLarge = shortage("the tree has " + Wording.number(nodes) + " nodes and", bytes);
        if (tooLarge.isPresent()) {
            return refusal(
                    input.futureKey(),
                    tooLarge.get() + "; a policy cannot take the component "
                            + first.owner().type() + ", so use fewer outcomes or steps, or " + HeapSpace.advice(bytes));
        }
        try {
            return Optional.of(new ComponentStudy(input, arguments, notes.warnings()));
        } catch (InvalidInputException refusal) {
            refusal.faults().forEach(notes::fault);
            return Optional.empty();
        }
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

    private Optional<Study> plan(ScenarioTree tree) {
        if (arguments.given(EnergyKeys.POLICY).isPresent()) {
            notes.warn(Fault.at(
                    EnergyKeys.POLICY,
                    "is not used, because the whole tree is planned; for a policy, choose the algorithm sddp"));
        }
        return Optional.of(new PlanStudy(input, input.system().over(tree), arguments, notes.warnings()));
    }

    private Optional<Study> policy(String reason) {
        Optional<Parameter<?>> unfit = firstInUse(
                EnergyKeys.RISK, EnergyKeys.VALUE_OF_INFORMATION, EnergyKeys.UNIT_OUTPUT, EnergyKeys.DECOMPOSITION);
        return unfit.isPresent()
                ? refusal(
                        unfit.get(),
                        "needs a plan on the whole tree, but " + reason + "; remove this key, or "
                                + (asksForPolicy() ? "choose another algorithm" : "plan on a tree that fits"))
                : Optional.of(new PolicyStudy(input, EnergyKeys.policy(arguments), settings, reason, notes.warnings()));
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
