package org.epionset.engine.signal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.epionset.engine.plugin.Attention;
import org.epionset.engine.plugin.Facts;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.watch.WatchTypes;
import org.jspecify.annotations.Nullable;

/**
 * The one rule for what needs attention. It reads only events and a status, so it gives the same
 * for a file, for the job's metrics and for the topics of a running system.
 *
 * @param opening the event that opened the signal, where the reason is an open signal
 */
public record Concern(Attention attention, @Nullable Announcement opening) {
  /** Every reason, the most urgent first. */
  public static final List<Attention> REASONS =
      Stream.concat(
              WatchTypes.ALL.stream()
                  .map(type -> type.words().attention())
                  .sorted(Comparator.comparing(reason -> !reason.critical())),
              Attention.BLIND.stream())
          .toList();

  /**
   * A series' concerns, the most urgent first.
   *
   * @param standing its standing events, in order
   * @param status absent if none has been read yet
   */
  public static List<Concern> of(List<Announcement> standing, @Nullable Facts status) {
    List<Concern> all = new ArrayList<>(0);
    boolean watched = false;
    for (WatchType type : WatchTypes.ALL) {
      Announcement opening = openSignal(type, standing);
      if (opening != null
          && (status == null
              || !type.hasLapsed(opening.period().lastDay(), opening.season(), status))) {
        all.add(new Concern(type.words().attention(), opening));
      }
      watched |= status == null || type.hasPlan(status);
    }
    all.sort(Comparator.comparingInt(concern -> REASONS.indexOf(concern.attention)));
    if (status != null && Objects.equals(status.get("state"), Status.State.NO_DATA.name())) {
      all.add(new Concern(Attention.SILENT, null));
    }
    if (!watched) {
      all.add(new Concern(Attention.UNWATCHED, null));
    } else if (status != null && !unplanned(status).isEmpty()) {
      all.add(new Concern(Attention.UNCALIBRATED, null));
    }
    return all;
  }

  /**
   * The names of the watches that lack a plan. A status of release 1.1.0 shows that only by its
   * state.
   */
  public static List<String> unplanned(Facts status) {
    if (status.get(Status.UNCALIBRATED) instanceof String names) {
      return List.of(names.split(" ", -1));
    }
    return Objects.equals(status.get("state"), Status.State.UNCALIBRATED.name())
        ? WatchTypes.ALL.stream().filter(WatchType::judgesSeasons).map(WatchType::name).toList()
        : List.of();
  }

  /** The watch's last opening event, unless an event has ended that signal. */
  private static @Nullable Announcement openSignal(WatchType type, List<Announcement> standing) {
    for (int i = standing.size() - 1; i >= 0 && standing.get(i).kind() != type.closing(); i--) {
      if (standing.get(i).kind() == type.opening()) {
        return standing.get(i);
      }
    }
    return null;
  }
}
