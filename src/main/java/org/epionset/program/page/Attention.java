package org.epionset.program.page;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.epionset.engine.monitor.Status;
import org.epionset.engine.watch.season.Phase;
import org.epionset.engine.watch.season.SeasonAssessment;

/** Why a series needs a look, the most urgent first. */
public enum Attention {
  EPIDEMIC,
  RISING,
  SILENT,
  UNWATCHED;

  public static Set<Attention> of(Status status) {
    Set<Attention> all = EnumSet.noneOf(Attention.class);
    SeasonAssessment seen = status.assessment();
    if (seen != null
        && seen.phase() == Phase.DURING
        && seen.planned().season().contains(status.lastReport())) {
      all.add(EPIDEMIC);
    }
    if (status.isRising()) {
      all.add(RISING);
    }
    if (status.state() == Status.State.NO_DATA) {
      all.add(SILENT);
    }
    if (status.wave() == null && status.planned() == null) {
      all.add(UNWATCHED);
    }
    return all;
  }

  /** As the pages and their API spell it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
