package org.epionset.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epionset.fit.MadeUpFeed.wave;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.epionset.BadInputException;
import org.epionset.calendar.Period;
import org.epionset.calendar.SeasonCalendar;
import org.epionset.feed.Observation;
import org.epionset.feed.SeasonValues;
import org.epionset.feed.SeriesHistory;
import org.epionset.feed.SeriesId;
import org.epionset.fit.Fit;
import org.epionset.fit.FitOptions;
import org.epionset.fit.MadeUpFeed;
import org.epionset.fit.Pool;
import org.epionset.fit.PoolSample;
import org.epionset.spec.Spec;
import org.junit.jupiter.api.Test;

class CausalityTest {
  private static final SeasonCalendar CALENDAR = SeasonCalendar.of("40-20");
  private static final FitOptions OPTIONS = FitOptions.of(Spec.EMPTY);

  private final TableSolver solver = new TableSolver();

  private record Raised(SeriesId series, int day, Finding finding) {}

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
    List<Raised> all = events(regions, Integer.MAX_VALUE);
    assertThat(all).extracting(raised -> raised.finding().kind()).contains(EventKind.values());
    for (Observation last : regions.get(0)) {
      int cut = last.period().lastEpochDay();
      assertThat(events(regions, cut))
          .isEqualTo(all.stream().filter(raised -> raised.day() <= cut).toList());
    }
  }

  private List<Raised> events(List<List<Observation>> regions, int lastDay) {
    List<SeriesHistory> histories =
        regions.stream()
            .map(
                rows ->
                    rows.stream().filter(row -> row.period().lastEpochDay() <= lastDay).toList())
            .filter(rows -> !rows.isEmpty())
            .map(rows -> SeriesHistory.of(rows, CALENDAR, false))
            .toList();
    PoolSample sample = new PoolSample();
    histories.forEach(sample::add);
    List<Raised> events = new ArrayList<>();
    for (SeriesHistory history : histories) {
      for (SeasonValues values : history.seasons()) {
        Fit fit;
        try {
          fit =
              Fit.of(
                  history,
                  values.season(),
                  Pool.learn(sample.before(values.season().year()), OPTIONS),
                  OPTIONS);
        } catch (BadInputException tooLittleHistory) {
          continue;
        }
        SeasonTable table = SeasonTable.open(solver.solve(fit.spec(), fit.effort()));
        double[] state = Detector.start(table);
        for (int i = 0; i < values.size(); i++) {
          Period period = values.season().period(i);
          Detector.step(
              table,
              state,
              i,
              values.cases(i),
              Double.NaN,
              found -> events.add(new Raised(history.series(), period.lastEpochDay(), found)));
        }
      }
    }
    return events;
  }
}
