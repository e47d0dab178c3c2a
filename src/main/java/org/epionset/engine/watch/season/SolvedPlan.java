package org.epionset.engine.watch.season;

import java.util.List;
import java.util.Map;

/**
 * A plan with its value tables.
 *
 * @param values of the onset's rule and then, unless that names the end, of the end's
 * @param figures what the onset's rule achieves under its model
 */
public record SolvedPlan(SeasonPlan plan, List<float[]> values, Map<String, Double> figures) {}
