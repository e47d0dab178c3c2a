package org.epionset.engine.calibration;

import org.epionset.BadInputException;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.plan.Plan;
import org.epionset.engine.plugin.plan.PlanContent;
import org.epionset.engine.plugin.plan.Table;
import org.epionset.engine.watch.WatchTypes;

/** How plans are stored. The engine is given this, since it knows nothing of Avro. */
public interface PlanFormat {
  /** The content of the plan's entry. Any thread may call this. */
  byte[] write(Plan plan);

  Table read(PlanEntry entry);

  /** Tells, without reading it, whether a content only says that its series has no season. */
  boolean isSeasonless(byte[] content);

  /** The plan as the tables topic would give it back. */
  default PlanEntry entry(Plan plan, long writtenAt) {
    return new PlanEntry(plan.owner().key(), plan.slot(), plan.season(), write(plan), 0, writtenAt);
  }

  /**
   * Opens an entry that is not removed.
   *
   * @throws BadInputException if it cannot be used
   */
  default PlanContent open(PlanEntry entry) {
    if (entry.slot().equals(DelayPlan.SLOT)) {
      return DelayPlan.read(read(entry));
    }
    WatchType type = WatchTypes.planning(entry.slot(), entry.season());
    if (type == null) {
      throw new BadInputException(
          "no watch of this release has the plan "
              + BadInputException.quote(entry.slot())
              + "; upgrade the detection job");
    }
    return type.read(read(entry));
  }
}
