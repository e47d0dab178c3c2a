package org.epionset.engine.plugin;

import org.epionset.math.calendar.Period;

/**
 * An event as a watch raises it. A period raises each kind at most once.
 *
 * @param probability of what the event claims, under the watch's model; NaN where there is none
 */
public record Finding(EventKind kind, Assessment assessment, double probability) {
  public Period period() {
    return assessment.count().period();
  }
}
