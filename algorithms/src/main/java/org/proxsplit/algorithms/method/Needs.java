package org.proxsplit.algorithms.method;

import java.util.Arrays;
import java.util.Optional;
import org.proxsplit.api.operator.ConvexFunction;
import org.proxsplit.api.operator.Zero;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Form;

/** What a method may ask of a {@link CompositeForm}, with the objection that it raises otherwise. */
enum Needs {
    NO_SMOOTH_TERM("it cannot take a term by its gradient"),
    ONE_RESOLVENT("it takes only one term by its resolvent"),
    PLAIN_SUM("it cannot take a term of the kind g(Ax - c)"),
    FUNCTIONS("it needs an objective");

    private final String objection;

    Needs(String objection) {
        this.objection = objection;
    }

    private boolean isMetBy(CompositeForm form) {
        return switch (this) {
            case NO_SMOOTH_TERM -> form.h() instanceof Zero;
            case ONE_RESOLVENT -> form.g() instanceof Zero;
            case PLAIN_SUM -> form.g() instanceof Zero || form.isPlainSum();
            case FUNCTIONS -> form.f() instanceof ConvexFunction && form.h() instanceof ConvexFunction;
        };
    }

    static Optional<String> objection(Form form, Needs... needs) {
        if (!(form instanceof CompositeForm composite)) {
            return Optional.of("it solves only sums f(x) + h(x) + g(Ax - c)");
        }
        return Arrays.stream(needs)
                .filter(need -> !need.isMetBy(composite))
                .map(need -> need.objection)
                .findFirst();
    }
}
