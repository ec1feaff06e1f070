package org.proxsplit.energy.model;

/**
 * A bus with one reservoir.
 *
 * @param storage the bounds on storage at the end of a step
 * @param turbines the energy that may be turbined in a step
 * @param finalCost the cost of each unit by which storage ends below its initial level
 * @param surplusCost the cost of supply beyond demand; infinite where that is not allowed
 */
public record Zone(
        String name,
        double failureCost,
        double initialStorage,
        RangesByStep storage,
        RangesByStep turbines,
        double finalCost,
        double surplusCost) {
    /** Tells whether supply may exceed demand. */
    public boolean allowsSurplus() {
        return Double.isFinite(surplusCost);
    }

    public double turbineMax(int step) {
        return turbines.at(step).high();
    }

    /** Tells whether its storage can vary. */
    public boolean hasReservoir() {
        return storage.all().anyMatch(bounds -> bounds.high() > bounds.low());
    }

    /** Tells whether it can neither turbine nor store. */
    public boolean hasNoUseForWater() {
        return turbines.usual().high() == 0
                && storage.usual().high() == 0
                && storage.exceptions().isEmpty();
    }

    public Zone withFailureCost(double cost) {
        return new Zone(name, cost, initialStorage, storage, turbines, finalCost, surplusCost);
    }

    Zone withStorage(RangesByStep bounds) {
        return new Zone(name, failureCost, initialStorage, bounds, turbines, finalCost, surplusCost);
    }
}
