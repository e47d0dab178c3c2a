package org.epionset.program.live;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.wire.Envelope;
import org.epionset.engine.plugin.Attention;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Concern;

/**
 * Why some series can raise no alarm, or soon will not. Series that share a cause are one fault, so
 * that a feed which stops is one alert.
 *
 * @param series at least one, in order
 * @param wide whether it is of a whole feed, and not of one series among others
 */
public record Fault(Cause cause, List<SeriesId> series, boolean wide) {
  /** The kinds, as alerts and webhooks name them. */
  public enum Kind {
    SILENT,
    UNWATCHED,
    UNCALIBRATED,
    EXPIRING
  }

  /**
   * What series have in common.
   *
   * @param watch the one that lacks a plan; empty for other kinds
   * @param date the last report of a silent series, or the end of expiring plans; else empty
   */
  public record Cause(Kind kind, String watch, String date) {}

  // So many series with one cause are one fault, however many others there are.
  private static final int MANY = 20;
  private static final int NAMED = 5;

  /**
   * A cause is wide where it has most of an indicator's series. Those that fell silent earlier are
   * not counted, so that regions which stopped long ago hide no later stop.
   */
  public static List<Fault> of(Stream<LiveSeries> all) {
    Map<String, TreeMap<String, Integer>> lastReports = new HashMap<>();
    Map<Cause, Map<String, List<SeriesId>>> found = new HashMap<>();
    all.forEach(
        each -> {
          Envelope<StatusRecord> status = each.status();
          if (status != null) {
            String indicator = each.series().indicator();
            lastReports
                .computeIfAbsent(indicator, key -> new TreeMap<>())
                .merge(status.record().getLastReport().toString(), 1, Integer::sum);
            for (Cause cause : causes(status)) {
              found
                  .computeIfAbsent(cause, key -> new HashMap<>())
                  .computeIfAbsent(indicator, key -> new ArrayList<>())
                  .add(each.series());
            }
          }
        });
    List<Fault> faults = new ArrayList<>();
    found.forEach(
        (cause, byIndicator) -> {
          boolean many = byIndicator.values().stream().mapToInt(List::size).sum() >= MANY;
          List<SeriesId> wide = new ArrayList<>();
          byIndicator.forEach(
              (indicator, series) -> {
                int peers =
                    Objects.requireNonNull(lastReports.get(indicator))
                        .tailMap(cause.kind() == Kind.SILENT ? cause.date() : "")
                        .values()
                        .stream()
                        .mapToInt(count -> count)
                        .sum();
                if (many || 2 * series.size() > peers) {
                  wide.addAll(series);
                } else {
                  series.forEach(one -> faults.add(new Fault(cause, List.of(one), false)));
                }
              });
          if (!wide.isEmpty()) {
            faults.add(new Fault(cause, wide.stream().sorted().toList(), true));
          }
        });
    faults.sort(
        Comparator.comparing((Fault fault) -> fault.cause().toString())
            .thenComparing(fault -> fault.series().get(0)));
    return faults;
  }

  private static List<Cause> causes(Envelope<StatusRecord> status) {
    List<Cause> causes = new ArrayList<>(0);
    for (Concern concern : Concern.of(List.of(), status)) {
      if (concern.attention().equals(Attention.SILENT)) {
        causes.add(new Cause(Kind.SILENT, "", status.record().getLastReport().toString()));
      } else if (concern.attention().equals(Attention.UNWATCHED)) {
        causes.add(new Cause(Kind.UNWATCHED, "", ""));
      } else {
        Concern.unplanned(status)
            .forEach(watch -> causes.add(new Cause(Kind.UNCALIBRATED, watch, "")));
      }
    }
    if (status.get(Status.PLANS_END) instanceof String end) {
      causes.add(new Cause(Kind.EXPIRING, "", end));
    }
    return causes;
  }

  /** The region and the indicator of all its series. Each is empty where they differ. */
  public SeriesId scope() {
    return new SeriesId(common(SeriesId::region), common(SeriesId::indicator));
  }

  public String title() {
    return switch (cause.kind()) {
          case SILENT -> Attention.SILENT.summary();
          case UNWATCHED -> Attention.UNWATCHED.summary();
          case UNCALIBRATED -> "The " + cause.watch() + " watch has no plan for ";
          case EXPIRING -> "The season’s plans are running out for ";
        }
        + (series.size() == 1
            ? series.get(0).label()
            : series.size()
                + " series"
                + (scope().indicator().isEmpty() ? "" : " of " + scope().indicator()));
  }

  /** It names the first few series. */
  public String description() {
    return about(Wording.some(series.stream().map(SeriesId::label).toList(), NAMED));
  }

  /** It names no series, for readers without a password. */
  public String warning() {
    return about(Wording.count(series.size(), "series"));
  }

  private String about(String names) {
    return switch (cause.kind()) {
      case SILENT ->
          "The latest count of "
              + names
              + " is overdue or missing. The last report was for "
              + cause.date()
              + ".";
      case UNWATCHED ->
          "No alarm can be raised for "
              + names
              + ". Run epionset calibrate, with a watch on that needs no season.";
      case UNCALIBRATED ->
          "The "
              + cause.watch()
              + " watch has no plan for "
              + names
              + ", and can raise no alarm there. Run epionset calibrate, which names any series"
              + " that it cannot fit.";
      case EXPIRING ->
          "From "
              + cause.date()
              + " the season watch has no plan for "
              + names
              + ". Run epionset calibrate before then.";
    };
  }

  private String common(Function<SeriesId, String> part) {
    String first = part.apply(series.get(0));
    return series.stream().map(part).allMatch(first::equals) ? first : "";
  }
}
