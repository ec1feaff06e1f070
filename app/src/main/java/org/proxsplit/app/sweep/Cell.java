package org.proxsplit.app.sweep;

import java.util.List;
import org.proxsplit.app.problem.Setting;

/**
 * One combination of a sweep.
 *
 * @param label its case's label, or empty
 * @param positions its place along each axis
 */
record Cell(String algorithm, String label, List<Integer> positions, List<Setting> settings) {}
