package org.epionset.engine.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epionset.engine.watch.season.MadeUpFeed.wave;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.config.Settings;
import org.epionset.edge.wire.Records;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Spec;
import org.epionset.engine.watch.season.MadeUpFeed;
import org.epionset.testing.Tables;
import org.junit.jupiter.api.Test;

class CausalityTest {
  private static final Settings DEFAULTS = Settings.of(Spec.EMPTY);

  @Test
  void cuttingTheDataAtAnyDateLeavesEarlierEventsUnchanged() {
    MadeUpFeed feed = MadeUpFeed.weekly();
    List<List<Observation>> regions = new ArrayList<>();
    for (int region = 0; region < 4; region++) {
      List<Observation> rows = new ArrayList<>();
      // The last region joins late, and reporting swells and shrinks from season to season.
      for (int year = region == 3 ? 2013 : 2011; year < 2016; year++) {
        double quiet = (20 + 30 * region) * (1 + year % 3);
        int onset = 6 + 3 * ((year + region) % 4);
        IntToDoubleFunction cases =
            feed.noisy(wave(quiet, quiet * (3 + year % 4), onset, onset + 9), 20);
        for (int week = 0; week < feed.season(year).periods(); week++) {
          rows.add(
              Observation.of(
                  SeriesId.of("r" + region),
                  feed.season(year).period(week),
                  cases.applyAsDouble(week)));
        }
      }
      regions.add(rows);
    }
    List<AlarmRecord> all = events(regions, Integer.MAX_VALUE);
    assertThat(all)
        .extracting(AlarmRecord::getEvent)
        .contains("RISE", "ONSET", "INTENSITY", "END", "FALL");
    for (Observation last : regions.get(0)) {
      int cut = last.period().lastEpochDay();
      assertThat(events(regions, cut))
          .isEqualTo(all.stream().filter(raised -> raised.getDate().toEpochDay() <= cut).toList());
    }
  }

  private List<AlarmRecord> events(List<List<Observation>> regions, int lastDay) {
    List<SeriesCounts> feed =
        regions.stream()
            .map(
                rows ->
                    rows.stream().filter(row -> row.period().lastEpochDay() <= lastDay).toList())
            .filter(rows -> !rows.isEmpty())
            .map(rows -> SeriesCounts.of(rows, Counting.USUAL))
            .toList();
    return Tables.judged(DEFAULTS, null, feed).stream()
        .flatMap(series -> series.events().stream())
        .map(event -> Records.of(event).record())
        .toList();
  }
}
