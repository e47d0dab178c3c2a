package org.epionset.engine.desk;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epionset.engine.area.Hierarchy;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.WatchTypes;

/**
 * One event in the world: a series' signals, with those of its members beneath them.
 *
 * @param own the leading series' signals, the most urgent first
 * @param members each member's signals, the most urgent member first
 */
public record SignalRow(List<WatchSignal> own, List<List<WatchSignal>> members) {
  private static final Comparator<WatchSignal> ORDER =
      Comparator.comparingDouble(WatchSignal::urgency)
          .reversed()
          .thenComparing(WatchSignal::series)
          .thenComparingInt(signal -> WatchTypes.ALL.indexOf(signal.type()));

  /**
   * The rows, the most urgent first. A series goes beneath its highest area in which all the same
   * watches have a signal. So a local outbreak keeps a row of its own during a national wave.
   */
  public static List<SignalRow> rank(List<WatchSignal> signals, Hierarchy hierarchy) {
    Map<SeriesId, List<WatchSignal>> bySeries = new LinkedHashMap<>();
    signals.stream()
        .sorted(ORDER)
        .forEach(
            signal ->
                bySeries
                    .computeIfAbsent(signal.series(), series -> new ArrayList<>(1))
                    .add(signal));
    // A row takes the place of its most urgent signal, so that an area does not bury a member.
    Map<SeriesId, SignalRow> rows = new LinkedHashMap<>();
    bySeries.forEach(
        (series, own) -> {
          SeriesId lead = series;
          for (SeriesId area : hierarchy.above(series)) {
            lead = covers(bySeries.getOrDefault(area, List.of()), own) ? area : lead;
          }
          SignalRow row =
              rows.computeIfAbsent(
                  lead, id -> new SignalRow(bySeries.getOrDefault(id, own), new ArrayList<>(0)));
          if (!lead.equals(series)) {
            row.members.add(own);
          }
        });
    return List.copyOf(rows.values());
  }

  public SeriesId series() {
    return own.get(0).series();
  }

  /** Its own first. */
  public Stream<WatchSignal> signals() {
    return members.isEmpty()
        ? own.stream()
        : Stream.concat(own.stream(), members.stream().flatMap(List::stream));
  }

  public double urgency() {
    return Math.max(own.get(0).urgency(), members.isEmpty() ? 0 : members.get(0).get(0).urgency());
  }

  /** A member that joins an area's signal is no new event. */
  public boolean isNew() {
    return own.stream().anyMatch(WatchSignal::isNew);
  }

  private static boolean covers(List<WatchSignal> area, List<WatchSignal> member) {
    return member.stream().allMatch(signal -> area.stream().anyMatch(each -> covers(each, signal)));
  }

  /**
   * A local signal that opens after its area's is another event, which nobody has looked at yet.
   */
  private static boolean covers(WatchSignal area, WatchSignal member) {
    return area.type().equals(member.type())
        && !(member.type().findsWhatIsLocal()
            && member.opened().lastEpochDay() > area.opened().lastEpochDay());
  }
}
