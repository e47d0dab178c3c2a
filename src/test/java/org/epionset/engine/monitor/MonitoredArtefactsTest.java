package org.epionset.engine.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.epionset.engine.plugin.SeriesPlan;
import org.epionset.engine.series.Observation;
import org.epionset.testing.Tables;
import org.epionset.testing.TroubledFeed;
import org.epionset.testing.TroubledFeed.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The screen inside the monitor, whose state is stored and read back at every report. */
class MonitoredArtefactsTest {
  @ParameterizedTest
  @EnumSource(names = {"WEEKS", "SHARES", "DAY_BY_DAY"})
  void anyOrderGivesTheEventsOfTheFileAndOrderNeverRetracts(Kind kind) {
    TroubledFeed feed = troubled(kind);
    SeriesPlan plan = feed.plan();
    List<String> expected =
        Tables.findings(plan, feed.counts()).stream()
            .map(found -> found.kind() + " " + found.period().label())
            .toList();
    assertThat(monitored(feed, plan, feed.reports()).emitted()).isNotEmpty().isEqualTo(expected);

    List<Observation> shuffled = new ArrayList<>(feed.reports());
    Collections.shuffle(shuffled, new Random(5));
    assertThat(monitored(feed, plan, shuffled).standing()).isEqualTo(expected);
  }

  @Test
  void runningTotalsThatStallRaiseOneOnsetAndOneEnd() {
    TroubledFeed feed = troubled(Kind.WEEKS);
    List<Observation> totals = new ArrayList<>();
    double total = 0;
    for (Observation report : feed.reports()) {
      total += report.cases();
      totals.add(Observation.of(report.series(), report.period(), total).asCumulative());
    }
    SeriesPlan plan = feed.plan();
    List<String> events = monitored(feed, plan, totals).emitted();
    assertThat(events)
        .filteredOn(event -> event.startsWith("ONSET"))
        .singleElement()
        .asString()
        .isBetween("ONSET 2023-W50", "ONSET 2023-W52");
    assertThat(events)
        .filteredOn(event -> event.startsWith("END"))
        .singleElement()
        .asString()
        .isBetween("END 2024-W10", "END 2024-W14");
  }

  private static TroubledFeed troubled(Kind kind) {
    return new TroubledFeed(kind, 200)
        .scaled(0, 52, 2, 1)
        .heldBack(11, 2, 0)
        .mistyped(16, 20)
        .scaled(18, 1, 1, 0.4)
        .heldBack(25, 3, 0);
  }

  private static MonitoredSeries monitored(
      TroubledFeed feed, SeriesPlan plan, List<Observation> reports) {
    MonitoredSeries series =
        new MonitoredSeries(
            new MonitorOptions(
                feed.counting(),
                MonitorOptions.GAP_WAIT,
                MonitorOptions.SILENT_AFTER,
                Duration.ofDays(3650)),
            "2024-08-01",
            plan);
    for (int i = 0; i < reports.size(); i++) {
      series.send(reports.get(i));
      if (i % 50 == 0) {
        series.settle();
      }
    }
    series.settle();
    return series;
  }
}
