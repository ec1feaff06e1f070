package org.proxsplit.algorithms.map;

import org.proxsplit.api.algorithm.AveragedMap;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.operators.function.ElasticNet;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LinearOperators;
import org.proxsplit.testkit.AveragedMapContract;

class PrimalDualMapTest extends AveragedMapContract {
    /** ‖D‖² is just below 4, so στ = ¼ is near the edge. */
    @Override
    protected AveragedMap<?> map() {
        CompositeForm form = CompositeForm.of(ElasticNet.l1(Vectors.filled(9, 0.1)))
                .withSecond(ElasticNet.l1(Vectors.filled(8, 1)), LinearOperators.differences(9), new double[8]);
        return new PrimalDualMap(form, PrimalDualMap.Gradient.AFTER, 0.5, 0.5, 0);
    }
}
