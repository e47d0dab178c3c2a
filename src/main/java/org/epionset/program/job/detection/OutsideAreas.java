package org.epionset.program.job.detection;

import java.util.HashSet;
import java.util.Set;
import org.apache.flink.api.common.functions.FilterFunction;
import org.epionset.BadInputException;
import org.epionset.engine.area.Hierarchy;
import org.epionset.engine.series.Submission;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets through the records that go straight to the monitor, and names in the log each region that
 * the table lacks.
 */
final class OutsideAreas implements FilterFunction<MonitorInput> {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LoggerFactory.getLogger(OutsideAreas.class);
  private static final int MOST_NAMED = 1000;

  private final Hierarchy hierarchy;
  private final Set<String> named = new HashSet<>();

  OutsideAreas(Hierarchy hierarchy) {
    this.hierarchy = hierarchy;
  }

  static boolean isWithin(Hierarchy hierarchy, MonitorInput input) {
    Submission submission = input.submission();
    return submission != null && hierarchy.covers(submission.series());
  }

  @Override
  public boolean filter(MonitorInput input) {
    Submission submission = input.submission();
    if (submission != null
        && hierarchy.lacks(submission.series().region())
        && named.size() < MOST_NAMED
        && named.add(submission.series().region())) {
      LOG.warn(
          "The table of regions lacks {}, which is watched alone.",
          BadInputException.quote(submission.series().region()));
    }
    return !isWithin(hierarchy, input);
  }
}
