package org.epionset.engine.calibration;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.epionset.engine.series.PackedBytes;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/** The latest entries of one owner. They do not depend on how the topic's partitions interleave. */
public record OwnedPlans(List<PlanEntry> entries) {
  public static final OwnedPlans NONE = new OwnedPlans(List.of());

  /**
   * Also lets go of the seasons whose retention had passed when the newest season's plan was
   * written.
   */
  public OwnedPlans with(PlanEntry entry, Duration retention) {
    PlanEntry old = get(entry.slot());
    if (old != null && !entry.written().supersedes(old.written())) {
      return this;
    }
    List<PlanEntry> all = new ArrayList<>(entries);
    all.removeIf(each -> each.slot().equals(entry.slot()));
    all.add(entry);
    long newest =
        all.stream()
            .filter(each -> each.season() != null)
            .mapToLong(PlanEntry::writtenAt)
            .max()
            .orElse(0);
    all.removeIf(
        each ->
            each.season() != null
                && Math.max(Period.endOf(each.season().lastEpochDay()), each.writtenAt())
                        + retention.toMillis()
                    < newest);
    return new OwnedPlans(List.copyOf(all));
  }

  public @Nullable PlanEntry get(String slot) {
    return entries.stream().filter(each -> each.slot().equals(slot)).findAny().orElse(null);
  }

  /** How many seasons have a plan. */
  public int seasons() {
    return (int) entries.stream().filter(each -> each.season() != null).count();
  }

  public void writeTo(PackedBytes out) {
    entries.forEach(entry -> entry.writeTo(out));
  }

  public static OwnedPlans readFrom(PackedBytes.Reader in) {
    List<PlanEntry> entries = new ArrayList<>(3);
    while (in.hasMore()) {
      entries.add(PlanEntry.readFrom(in));
    }
    return new OwnedPlans(entries);
  }
}
