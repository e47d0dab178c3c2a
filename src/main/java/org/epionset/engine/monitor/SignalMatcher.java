package org.epionset.engine.monitor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.PlannedWatch;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Announcement;
import org.epionset.engine.signal.Event;
import org.jspecify.annotations.Nullable;

/**
 * Sorts one watch's findings into episodes, and gives each episode its signal. A new signal takes
 * the id of its opening event. An episode that a revision has only moved keeps the id that it had.
 */
final class SignalMatcher {
  private final SeriesId series;
  private final WatchType type;
  private final OpenQuarters quarters;
  private final int firstDay;
  private final boolean restarted;
  private final Set<UUID> taken = new HashSet<>();

  /**
   * An episode's signal.
   *
   * @param known whether consumers hold its opening as standing
   */
  private record Match(UUID signal, boolean known) {}

  SignalMatcher(SeriesId series, PlannedWatch planned, OpenQuarters quarters, Retention retention) {
    this.series = series;
    this.quarters = quarters;
    type = planned.type();
    firstDay = retention.firstDayOf(planned);
    restarted = retention.hasRestarted(type);
  }

  /** The signal of an event, which is worked out if a release without signals announced it. */
  static UUID signalOf(SeriesId series, Announcement announced, OpenQuarters quarters) {
    if (announced.signal() != null) {
      return announced.signal();
    }
    Announcement before =
        announced.kind() == announced.type().opening() ? null : quarters.before(announced);
    return before == null ? announced.id(series) : signalOf(series, before, quarters);
  }

  /**
   * Hands over the findings that consumers should know of, with their signals. An episode that was
   * over by the watch's first day is history, unless consumers know it already. One that is still
   * open is news once the series' last day has reached that day.
   */
  void match(List<Finding> findings, int lastDay, BiConsumer<Finding, UUID> taker) {
    List<List<Finding>> episodes = new ArrayList<>();
    for (Finding finding : findings) {
      if (type.kinds().contains(finding.kind())) {
        if (episodes.isEmpty() || finding.kind() == type.opening()) {
          episodes.add(new ArrayList<>());
        }
        episodes.get(episodes.size() - 1).add(finding);
      }
    }
    // An opening that stands keeps its signal, so no other episode may take that.
    for (List<Finding> episode : episodes) {
      for (Announcement opening : openingsNear(episode.get(0))) {
        if (opening.standing() && !opening.kept()) {
          taken.add(signalOf(opening));
        }
      }
    }
    for (int i = 0; i < episodes.size(); i++) {
      List<Finding> episode = episodes.get(i);
      Finding last = episode.get(episode.size() - 1);
      Finding end =
          last.kind() == type.closing()
              ? last
              : i + 1 < episodes.size() ? episodes.get(i + 1).get(0) : null;
      Match match = episode.get(0).kind() == type.opening() ? opened(episode) : continued(episode);
      if (match != null
          && (match.known() || (end == null ? lastDay >= firstDay : dayOf(end) > firstDay))) {
        taken.add(match.signal());
        for (Finding finding : episode) {
          if (!isKept(finding, match.signal())) {
            taker.accept(finding, match.signal());
          }
        }
      }
    }
  }

  /** An episode that opened before the findings begin. Null if consumers hold it to be over. */
  private @Nullable Match continued(List<Finding> episode) {
    Announcement first = Announcement.of(episode.get(0), 0, null);
    Announcement before = quarters.before(first);
    if (before == null) {
      // Its opening has left the state, so only its other events can still name its signal.
      List<Announcement> others = standing(episode);
      return new Match(others.isEmpty() ? first.id(series) : signalOf(others.get(0)), false);
    }
    return before.kind() == type.closing() ? null : new Match(signalOf(before), true);
  }

  private Match opened(List<Finding> episode) {
    Finding opening = episode.get(0);
    List<Announcement> near = openingsNear(opening);
    near.sort(Comparator.comparingInt(each -> Math.abs(each.day() - dayOf(opening))));
    for (Announcement each : near) {
      if (each.standing()
          && (each.names(opening) || (each.kept() && !taken.contains(signalOf(each))))) {
        return new Match(signalOf(each), true);
      }
    }
    // Its later events may still stand, or an opening nearby may have been retracted.
    List<Announcement> heirs = standing(episode);
    heirs.addAll(near);
    for (Announcement each : heirs) {
      if (!taken.contains(signalOf(each))) {
        return new Match(signalOf(each), false);
      }
    }
    UUID signal = Announcement.of(opening, 0, null).id(series);
    // A signal that has moved away from this period still has the id of an opening here.
    while (taken.contains(signal)) {
      signal = Event.uuid(signal.toString());
    }
    return new Match(signal, false);
  }

  /** Whether consumers have this from before the watch lost its history, in whichever period. */
  private boolean isKept(Finding finding, UUID signal) {
    int reach = 7 * Counting.QUARTER_WEEKS;
    return restarted
        && quarters.between(dayOf(finding) - reach, dayOf(finding) + reach).stream()
            .anyMatch(
                each -> each.kept() && each.claimsTheSame(finding) && signal.equals(each.signal()));
  }

  /** Those of the findings that consumers hold as standing. */
  private List<Announcement> standing(List<Finding> findings) {
    List<Announcement> held = new ArrayList<>(0);
    for (Finding finding : findings) {
      for (Announcement each : quarters.between(dayOf(finding), dayOf(finding))) {
        if (each.standing() && each.names(finding)) {
          held.add(each);
        }
      }
    }
    return held;
  }

  private List<Announcement> openingsNear(Finding finding) {
    int reach = type.furthestMoveDays();
    List<Announcement> near = quarters.between(dayOf(finding) - reach, dayOf(finding) + reach);
    near.removeIf(each -> each.kind() != type.opening());
    return near;
  }

  private UUID signalOf(Announcement announced) {
    return signalOf(series, announced, quarters);
  }

  private static int dayOf(Finding finding) {
    return finding.period().lastEpochDay();
  }
}
