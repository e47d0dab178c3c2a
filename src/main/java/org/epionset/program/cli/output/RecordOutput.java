package org.epionset.program.cli.output;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.RecordCsv;
import org.epionset.edge.wire.RecordWriter;
import org.epionset.edge.wire.Records;
import org.epionset.engine.evaluate.LiveReplay;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Announcement;
import org.epionset.engine.watch.WatchTypes;
import org.epionset.program.live.Messages;
import org.jspecify.annotations.Nullable;

/** Events and statuses on standard output: a table to read, or every field as CSV or JSON Lines. */
public final class RecordOutput {
  public enum Format {
    TEXT,
    CSV,
    JSON
  }

  private static final String AS_OF = "asOf";

  private static final List<String> EVENT_HEADINGS =
      List.of(
          "Region",
          "Season",
          "Event",
          "Period",
          "Date",
          ">Cases",
          ">Expected",
          ">Probability",
          "Intensity");

  // The status record's own state is that of the watch that judges seasons. Each other watch has a
  // fact of its name.
  private static final List<String> PHASES =
      WatchTypes.ALL.stream().filter(type -> !type.judgesSeasons()).map(WatchType::name).toList();

  private RecordOutput() {}

  public static void events(PrintWriter out, Format format, List<Envelope<AlarmRecord>> events) {
    if (format != Format.TEXT) {
      events.forEach(eventLines(out, format));
      return;
    }
    TextColumns table = new TextColumns(EVENT_HEADINGS.toArray(String[]::new));
    events.forEach(event -> table.add(cells(event).toArray()));
    table.print(out);
  }

  /** Every record of a replay, with the day on which it would have been written. */
  public static void replayed(PrintWriter out, Format format, List<LiveReplay.Announced> log) {
    List<Envelope<AlarmRecord>> events =
        log.stream()
            .map(
                each ->
                    Records.of(each.event())
                        .with(AS_OF, LocalDate.ofInstant(each.asOf(), ZoneOffset.UTC).toString()))
            .toList();
    if (format != Format.TEXT) {
      events.forEach(
          format == Format.CSV ? RecordCsv.ofEvents(out, AS_OF)::write : eventLines(out, format));
      return;
    }
    TextColumns table =
        new TextColumns(
            Stream.concat(Stream.of("As of"), EVENT_HEADINGS.stream()).toArray(String[]::new));
    for (int i = 0; i < log.size(); i++) {
      List<@Nullable Object> cells = new ArrayList<>(cells(events.get(i)));
      Announcement announced = log.get(i).event().announcement();
      cells.set(
          EVENT_HEADINGS.indexOf("Event"),
          announced.kind() + (announced.standing() ? "" : " retracted"));
      cells.add(0, events.get(i).get(AS_OF));
      table.add(cells.toArray());
    }
    table.print(out);
  }

  private static List<@Nullable Object> cells(Envelope<AlarmRecord> each) {
    AlarmRecord event = each.record();
    return Arrays.asList(
        label(event.getRegion(), event.getIndicator()),
        event.getSeason(),
        event.getEvent(),
        event.getPeriod(),
        event.getDate(),
        cases(event.getCases(), each),
        shown(event.getExpected(), Explanation::figure),
        shown(event.getPosterior(), Explanation::percent),
        event.getIntensity());
  }

  private static String cases(@Nullable Double reported, Envelope<?> record) {
    return shown(reported, Explanation::figure)
        + (record.get("estimatedCases") instanceof Double estimate
            ? " (est. " + Explanation.figure(estimate) + ")"
            : "");
  }

  public static void statuses(
      PrintWriter out, Format format, List<Envelope<StatusRecord>> statuses) {
    if (format != Format.TEXT) {
      statuses.forEach(statusLines(out, format));
      return;
    }
    List<String> headings = new ArrayList<>(List.of("Region", "Season", "State"));
    PHASES.forEach(watch -> headings.add(Explanation.capital(watch)));
    headings.addAll(
        List.of(
            "Last report",
            ">Cases",
            ">Expected",
            ">Before",
            ">During",
            ">After",
            "Intensity",
            "Note"));
    TextColumns table = new TextColumns(headings.toArray(String[]::new));
    for (Envelope<StatusRecord> each : statuses) {
      StatusRecord status = each.record();
      List<@Nullable Object> cells =
          new ArrayList<>(
              List.of(
                  label(status.getRegion(), status.getIndicator()),
                  status.getSeason(),
                  status.getState()));
      PHASES.forEach(watch -> cells.add(each.get(watch)));
      // Between seasons the season watch's figures are those of an earlier period.
      boolean past =
          each.get("latestDate") != null
              && !String.valueOf(status.getDate()).equals(each.get("latestDate"));
      cells.add(status.getLastReport());
      cells.addAll(
          past
              ? Arrays.asList(
                  shown((Double) each.get("latestCases"), Explanation::figure), "", "", "", "", "")
              : Arrays.asList(
                  cases(status.getCases(), each),
                  shown(status.getExpected(), Explanation::figure),
                  shown(status.getProbabilityBefore(), Explanation::percent),
                  shown(status.getProbabilityDuring(), Explanation::percent),
                  shown(status.getProbabilityAfter(), Explanation::percent),
                  status.getIntensity()));
      cells.add(
          each.get("adjustment") == null
              ? ""
              : each.get("adjustedPeriod") + " was " + each.get("adjustment"));
      table.add(cells.toArray());
    }
    table.print(out);
  }

  public static String label(String region, String indicator) {
    return new SeriesId(region, indicator).label();
  }

  /** Prints events one at a time, as they come. As text each is then a sentence. */
  public static Consumer<Envelope<AlarmRecord>> eventLines(PrintWriter out, Format format) {
    return switch (format) {
      case CSV -> RecordCsv.ofEvents(out)::write;
      case JSON -> each -> out.println(RecordWriter.json(each));
      case TEXT -> each -> out.println(Messages.of(each.record()));
    };
  }

  /** Likewise for statuses. */
  public static Consumer<Envelope<StatusRecord>> statusLines(PrintWriter out, Format format) {
    return switch (format) {
      case CSV -> RecordCsv.ofStatuses(out)::write;
      case JSON -> each -> out.println(RecordWriter.json(each));
      case TEXT ->
          each ->
              out.println(
                  label(each.record().getRegion(), each.record().getIndicator())
                      + ", "
                      + each.record().getLastReport()
                      + ": "
                      + each.record().getState()
                      + PHASES.stream()
                          .map(watch -> ", " + watch + " " + each.get(watch))
                          .collect(Collectors.joining()));
    };
  }

  private static String shown(@Nullable Double value, Function<Double, String> style) {
    return value == null ? "" : style.apply(value);
  }
}
