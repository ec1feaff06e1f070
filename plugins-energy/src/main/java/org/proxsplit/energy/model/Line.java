package org.proxsplit.energy.model;

/** One direction of a lossless link between two different zones. */
public record Line(int from, int to, Timetable terms) {}
