package org.proxsplit.energy.model;

/** A thermal unit. The low end of its terms is its must-run minimum. */
public record Unit(String name, int zone, Timetable terms) {}
