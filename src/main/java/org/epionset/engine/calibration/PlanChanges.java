package org.epionset.engine.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.epionset.engine.plugin.plan.Plan;
import org.epionset.engine.plugin.plan.PlanContent;
import org.jspecify.annotations.Nullable;

/**
 * What a calibration changes of one owner's plans.
 *
 * @param entries those that differ from the deployed ones, and so are to be written
 * @param words for each of these, the change in words that many series share
 */
public record PlanChanges(List<PlanEntry> entries, List<String> words) {
  public static PlanChanges of(List<Plan> plans, OwnedPlans deployed, PlanFormat format) {
    PlanChanges changes = new PlanChanges(new ArrayList<>(), new ArrayList<>());
    for (Plan plan : plans) {
      PlanEntry next = format.entry(plan, 0);
      PlanEntry old = deployed.get(plan.slot());
      if (!next.saysTheSame(old)) {
        changes.entries.add(next);
        changes.words.add(inWords(plan, old == null || old.isRemoved() ? null : old, format));
      }
    }
    return changes;
  }

  private static String inWords(Plan plan, @Nullable PlanEntry old, PlanFormat format) {
    PlanContent before;
    try {
      before = old == null ? null : format.open(old);
    } catch (RuntimeException damaged) {
      return "an unusable table replaced";
    }
    boolean moved =
        old != null
            && before != null
            && !before.isSeasonless()
            && !plan.content().isSeasonless()
            && !Objects.equals(old.season(), plan.season());
    return (moved ? "other weeks in the season, " : "")
        + String.join(", ", plan.content().changesFrom(before));
  }
}
