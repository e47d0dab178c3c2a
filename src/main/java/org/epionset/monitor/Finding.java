package org.epionset.monitor;

/** An event as the detector raises it. A period raises each kind at most once. */
public record Finding(EventKind kind, Assessment assessment) {}
