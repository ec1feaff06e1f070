package traffic;

import org.proxsplit.api.algorithm.Algorithm;
import org.proxsplit.api.plugin.FunctionType;
import org.proxsplit.api.plugin.Plugin;
import org.proxsplit.api.plugin.Registry;
import org.proxsplit.api.study.ProblemKind;

/** Brings a function, an algorithm, and a problem kind that uses them. */
public final class TrafficPlugin implements Plugin {
    @Override
    public void register(Registry registry) {
        registry.add(FunctionType.class, new Congestion());
        registry.add(Algorithm.class, new DiagonalPdhg());
        registry.add(ProblemKind.class, TrafficKind.NAME, TrafficKind.class);
    }
}
