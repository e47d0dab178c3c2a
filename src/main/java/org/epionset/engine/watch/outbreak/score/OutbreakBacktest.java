package org.epionset.engine.watch.outbreak.score;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.epionset.BadInputException;
import org.epionset.engine.plugin.Watch;
import org.epionset.engine.plugin.YearRoundSettings;
import org.epionset.engine.plugin.score.BacktestRequest;
import org.epionset.engine.plugin.score.KnownDates;
import org.epionset.engine.plugin.score.Method;
import org.epionset.engine.plugin.score.Scorecard;
import org.epionset.engine.plugin.score.WatchAtAlphas;
import org.epionset.engine.plugin.score.WeeklyCounts;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.outbreak.OutbreakType;
import org.epionset.math.calendar.WeekSystem;
import org.jspecify.annotations.Nullable;

/** Scores the outbreak watch on known outbreaks, or on ones that it plants in the user's counts. */
public final class OutbreakBacktest {
  private static final String FARRINGTON = "farrington";
  private static final List<Method> SWEEP =
      Stream.of(0.02, 0.05, 0.1, 0.2, 0.4).map(alpha -> new Method(Method.OURS, alpha)).toList();
  private static final int YEAR = 52;
  // A small feed is planted several times over, until a share is good to about three points.
  private static final int ENOUGH_OUTBREAKS = 300;
  private static final int MOST_TRIALS = 100;

  private final BacktestRequest request;
  private final @Nullable KnownDates known;
  private final WeekSystem weeksForDays;
  private final WatchAtAlphas sweep = new WatchAtAlphas(OutbreakType.INSTANCE);
  private final Set<String> warnings = new ConcurrentSkipListSet<>();

  public OutbreakBacktest(BacktestRequest request) {
    this.request = request;
    known = request.known().get(OutbreakType.OUTBREAK.name());
    weeksForDays = request.options().counting().weeksForDays();
  }

  public Scorecard run(List<SeriesView> feed) {
    double inOneTrial =
        feed.stream()
            .mapToDouble(series -> series.counts().size() * series.counts().unit().days() / 7.0)
            .map(weeks -> Math.max(1, (weeks - Farrington.FIRST_WEEK) / Trial.WEEKS_APART))
            .sum();
    int trials = (int) Math.min(MOST_TRIALS, Math.ceil(ENOUGH_OUTBREAKS / inOneTrial));
    List<SeriesOutbreaks> all =
        request.scoreEach(feed, series -> score(series, trials)).stream()
            .flatMap(Optional::stream)
            .toList();

    Function<Method, OutbreakTally> tally = method -> OutbreakTally.of(method, known != null, all);
    OutbreakTally own =
        tally.apply(WatchAtAlphas.asSet(all.stream().map(SeriesOutbreaks::own).toList()));
    List<OutbreakTally> methods = new ArrayList<>(List.of(own));
    OutbreakTally usual = tally.apply(new Method(FARRINGTON, Farrington.USUAL_ALPHA));
    if (usual.weeks() > 0) {
      methods.add(usual);
      // The largest of 0.1, 0.09, ..., 0.01, 0.009, ... at which it has no greater load.
      IntStream.range(0, 9 * 12)
          .mapToDouble(i -> BigDecimal.valueOf(10 - i % 9, 2 + i / 9).doubleValue())
          .mapToObj(alpha -> tally.apply(new Method(FARRINGTON, alpha)))
          .filter(rival -> rival.load() <= own.load())
          .findFirst()
          .filter(rival -> !rival.equals(usual))
          .ifPresent(methods::add);
    }
    return new OutbreakScorecard(
        all,
        known == null ? null : known.source(),
        request.toleranceWeeks(),
        methods,
        SWEEP.stream().map(tally).toList(),
        List.copyOf(warnings));
  }

  /** Empty if the watch is off for the series, or there is nothing to score in it. */
  private Optional<SeriesOutbreaks> score(SeriesView series, int repeats) {
    YearRoundSettings settings = (YearRoundSettings) series.settings().of(OutbreakType.INSTANCE);
    WeeklyCounts weeks = settings.on() ? WeeklyCounts.of(series.counts(), weeksForDays) : null;
    List<ReferenceOutbreak> dated = dated(series.id(), weeks);
    if (weeks == null || (weeks.size() <= YEAR && dated.isEmpty())) {
      return Optional.empty();
    }
    // Where the series is long enough, both methods are scored on the same weeks.
    Integer firstDay = request.options().firstDay();
    int firstWeek =
        Math.max(
            weeks.size() >= Farrington.FIRST_WEEK + YEAR / 2 ? Farrington.FIRST_WEEK : YEAR,
            firstDay == null ? 0 : weeks.indexOf(firstDay));
    RandomDataGenerator random =
        new RandomDataGenerator(new Well19937c(series.id().key().hashCode()));
    List<Trial> trials =
        known != null
            ? List.of(new Trial(series.counts(), dated))
            : Stream.generate(() -> Trial.planted(series.counts(), weeks, firstWeek, random))
                .limit(repeats)
                .toList();
    OutbreakScoring scoring =
        new OutbreakScoring(
            weeks, firstWeek, trials.stream().map(Trial::outbreaks).toList(), known != null);
    List<Count> plain = series.plan().judged(series.counts());
    // Known outbreaks are in the counts as they are, which need judging only once.
    List<List<Count>> planted =
        known != null
            ? List.of()
            : trials.stream().map(trial -> series.plan().judged(trial.counts())).toList();
    Method own = new Method(Method.OURS, settings.alpha());
    Map<Method, OutbreakScore> watched = new LinkedHashMap<>();
    Stream.concat(Stream.of(own), SWEEP.stream())
        .distinct()
        .forEach(
            method -> {
              Watch<?> watch = sweep.watch(method, settings);
              IntPredicate asTheyAre = alarms(watch, plain, weeks);
              watched.put(
                  method,
                  scoring.score(
                      0,
                      asTheyAre,
                      trial ->
                          known != null ? asTheyAre : alarms(watch, planted.get(trial), weeks)));
            });
    return Optional.of(
        new SeriesOutbreaks(
            series.id(),
            weeks.first(),
            own,
            watched,
            firstWeek < Farrington.FIRST_WEEK
                ? alpha -> new OutbreakScore(List.of(), List.of(), 0)
                : scoring.farrington(
                    trials.stream()
                        .map(
                            trial ->
                                Objects.requireNonNull(
                                    WeeklyCounts.of(trial.counts(), weeksForDays)))
                        .toList())));
  }

  private static IntPredicate alarms(Watch<?> watch, List<Count> judged, WeeklyCounts weeks) {
    return watch.walk(judged).stream()
            .filter(finding -> finding.kind() == OutbreakType.OUTBREAK)
            .map(finding -> weeks.indexOf(finding.period().lastEpochDay()))
            .collect(Collectors.toSet())
        ::contains;
  }

  /** The user's outbreaks in this series. The weeks are absent where it is not watched. */
  private List<ReferenceOutbreak> dated(SeriesId series, @Nullable WeeklyCounts weeks) {
    List<ReferenceOutbreak> outbreaks = new ArrayList<>();
    for (KnownDates.Dated row : known == null ? List.<KnownDates.Dated>of() : known.rows()) {
      if (!row.series().equals(series)) {
        continue;
      }
      LocalDate onset = row.onset();
      if (onset == null) {
        throw new BadInputException(row.place() + ": an outbreak needs an onset");
      }
      int week = weeks == null ? -1 : weeks.indexOf((int) onset.toEpochDay());
      if (weeks == null || week < 0 || week >= weeks.size()) {
        warnings.add(
            row.place()
                + ": not scored, since the outbreak watch has no count of "
                + series.label()
                + " for "
                + onset);
        continue;
      }
      int until = week + request.toleranceWeeks();
      int last =
          Math.max(until, row.end() == null ? 0 : weeks.indexOf((int) row.end().toEpochDay()));
      outbreaks.add(
          new ReferenceOutbreak(
              week,
              Math.max(0, week - request.toleranceWeeks()),
              until,
              Math.min(weeks.size() - 1, last)));
    }
    return outbreaks;
  }
}
