package org.epionset.math.rule.quickest;

import java.util.LinkedHashMap;
import java.util.Map;

/** What a boundary achieves under its model. */
record Performance(double falseAlarm, double meanDelay, double quietSeasonAlarm) {
  Map<String, Double> figures(double lambda) {
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("falseAlarmProbability", falseAlarm);
    figures.put("quietSeasonAlarmProbability", quietSeasonAlarm);
    figures.put("meanDelay", meanDelay);
    figures.put("lambda", lambda);
    figures.put("risk", lambda * meanDelay + falseAlarm);
    return figures;
  }
}
