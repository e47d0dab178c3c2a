package org.epionset.program.cli.output;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.wire.Envelope;
import org.epionset.engine.watch.WatchTypes;
import org.epionset.program.live.Messages;

/** The demo's events in a few lines. */
public final class DemoSummary {
  private static final int LATEST = 8;

  private DemoSummary() {}

  public static void print(
      PrintWriter out, int regions, int areas, List<Envelope<AlarmRecord>> events) {
    Map<String, Long> kinds =
        events.stream()
            .collect(
                Collectors.groupingBy(each -> each.record().getEvent(), Collectors.counting()));
    out.println(
        "In "
            + regions
            + " regions and their "
            + areas
            + " areas the job announced "
            + WatchTypes.ALL.stream()
                .map(
                    type ->
                        kinds.getOrDefault(type.opening().name(), 0L)
                            + " "
                            + type.words().noun()
                            + "s ("
                            + type.opening()
                            + ")")
                .collect(Collectors.joining(", "))
            + ", in "
            + events.size()
            + " events.");
    List<Envelope<AlarmRecord>> alarms =
        events.stream()
            .filter(
                each ->
                    WatchTypes.ALL.stream()
                        .anyMatch(type -> type.opening().name().equals(each.record().getEvent())))
            .sorted(Comparator.comparing(each -> each.record().getDate()))
            .toList();
    if (!alarms.isEmpty()) {
      out.println("The latest of these alarms:");
      out.println();
      RecordOutput.events(
          out,
          RecordOutput.Format.TEXT,
          alarms.subList(Math.max(0, alarms.size() - LATEST), alarms.size()));
      out.println();
      out.println(Messages.of(alarms.get(alarms.size() - 1).record()));
      out.println();
    }
  }
}
