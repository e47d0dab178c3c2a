package org.epionset.math.rule;

import java.util.Map;

/** A table and what it achieves under its model, such as meanDelay, in the order to show them. */
public record Solution(ValueTable table, Map<String, Double> figures) {}
