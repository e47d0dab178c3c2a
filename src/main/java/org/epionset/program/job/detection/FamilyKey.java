package org.epionset.program.job.detection;

import org.apache.flink.api.java.functions.KeySelector;
import org.epionset.engine.area.Hierarchy;
import org.epionset.engine.series.Submission;

/** Keys a series' records by the top of its family, and any other input by its own key. */
public record FamilyKey(Hierarchy hierarchy) implements KeySelector<MonitorInput, String> {
  @Override
  public String getKey(MonitorInput input) {
    Submission submission = input.submission();
    return submission == null ? input.key() : hierarchy.top(submission.series()).key();
  }
}
