package traffic;

import org.proxsplit.api.algorithm.Algorithm;
import org.proxsplit.testkit.AlgorithmContract;

class DiagonalPdhgTest extends AlgorithmContract {
    @Override
    protected Algorithm algorithm() {
        return new DiagonalPdhg();
    }
}
