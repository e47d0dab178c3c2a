package org.epionset.engine.calibration;

import java.util.List;
import java.util.Map;
import org.epionset.BadInputException;
import org.epionset.engine.plugin.plan.PlanContent;
import org.epionset.engine.plugin.plan.Table;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.engine.settings.Spec;
import org.jspecify.annotations.Nullable;

/** A series' learnt reporting delay, as a plan. */
public record DelayPlan(ReportingDelay delay) implements PlanContent {
  public static final String SLOT = "delay";

  static DelayPlan read(Table table) {
    List<Float> shares = Table.boxed(table.values().get(0));
    List<Float> variances = Table.boxed(table.values().get(1));
    if (shares.size() != variances.size()
        || !shares.stream().allMatch(share -> share > 0 && Float.isFinite(share))
        || !variances.stream().allMatch(variance -> variance >= 0 && Float.isFinite(variance))) {
      throw new BadInputException("a delay needs a positive share and a variance for each age");
    }
    return new DelayPlan(new ReportingDelay(shares, variances));
  }

  @Override
  public Table table() {
    return new Table(
        1,
        Spec.EMPTY,
        List.of(Table.unboxed(delay.completeness()), Table.unboxed(delay.variance())),
        Map.of());
  }

  @Override
  public List<String> changesFrom(@Nullable PlanContent old) {
    return List.of(delay.isNone() ? "no longer corrected for delay" : "delay learnt anew");
  }
}
