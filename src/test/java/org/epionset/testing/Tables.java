package org.epionset.testing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epionset.avro.TableRecord;
import org.epionset.edge.config.Settings;
import org.epionset.edge.wire.SingleObject;
import org.epionset.edge.wire.plan.PlanRecords;
import org.epionset.engine.calibration.PlanEntry;
import org.epionset.engine.monitor.JudgedSeries;
import org.epionset.engine.monitor.Watches;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.PlannedWatch;
import org.epionset.engine.plugin.SeriesPlan;
import org.epionset.engine.plugin.plan.Plan;
import org.epionset.engine.plugin.plan.SeriesCalibration;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.Packer;
import org.epionset.engine.series.RunningState;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.engine.watch.outbreak.OutbreakBoundary;
import org.epionset.engine.watch.outbreak.OutbreakType;
import org.epionset.engine.watch.outbreak.OutbreakWatch;
import org.epionset.engine.watch.season.PlanSolver;
import org.epionset.engine.watch.season.PlannedSeason;
import org.epionset.engine.watch.season.SeasonDetector;
import org.epionset.engine.watch.season.SeasonPlan;
import org.epionset.engine.watch.season.SeasonSchedule;
import org.epionset.engine.watch.season.SeasonType;
import org.epionset.engine.watch.season.SeasonWatch;
import org.epionset.engine.watch.season.SolvedPlan;
import org.epionset.engine.watch.season.YearPlan;
import org.epionset.engine.watch.wave.WaveBoundary;
import org.epionset.engine.watch.wave.WaveType;
import org.epionset.engine.watch.wave.WaveWatch;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonCalendar;
import org.epionset.math.calendar.SeasonChoice;
import org.epionset.math.model.Exposure;
import org.epionset.math.model.ModelParameters;
import org.epionset.math.model.NegativeBinomial;
import org.epionset.math.model.Regime;
import org.epionset.math.rule.quickest.Quickest;

/** Tables for a given negative binomial model, as the calibration job would write them. */
public final class Tables {
  private static final PlanSolver SOLVER = new PlanSolver();

  private static final WaveWatch WAVES = new WaveWatch(WaveBoundary.solve(0.05), 3);

  private static final OutbreakWatch OUTBREAKS =
      new OutbreakWatch(
          OutbreakBoundary.solve(OutbreakBoundary.DEFAULT_ALPHA), 3, OptionalDouble.empty());

  private Tables() {}

  public static TableRecord record(SeriesId owner, Season season, double before, double during) {
    return new SingleObject<>(new TableRecord())
        .decode(PlanRecords.value(entry(owner, season, solved(season, before, during))));
  }

  public static PlanEntry entry(SeriesId owner, Season season, SolvedPlan solved) {
    return PlanRecords.FORMAT.entry(Plan.ofSeason(owner, season, new YearPlan(solved)), 0);
  }

  public static PlannedSeason planned(Season season, double before, double during) {
    SolvedPlan solved = solved(season, before, during);
    return new PlannedSeason(
        season, entry(SeriesId.ALL, season, solved).hash(), new SeasonDetector(solved));
  }

  /** For the seasons of 2020 to 2027, in every unit. */
  public static SeriesPlan plan(SeasonCalendar calendar, double before, double during) {
    return seasons(
        calendar,
        IntStream.rangeClosed(2020, 2027)
            .boxed()
            .flatMap(
                year -> Stream.of(PeriodUnit.values()).map(unit -> calendar.season(year, unit)))
            .distinct()
            .map(season -> planned(season, before, during))
            .toList());
  }

  public static SeriesPlan seasons(SeasonCalendar calendar, List<PlannedSeason> seasons) {
    SeasonSchedule schedule =
        new SeasonSchedule(new SeasonChoice(SeasonChoice.Mode.GIVEN, calendar), seasons, List.of());
    return of(schedule, Double.NaN);
  }

  /** The season watch alone. Periods before a series' first have so many cases. */
  public static SeriesPlan of(SeasonSchedule schedule, double absent) {
    return new SeriesPlan(
        List.of(
            new PlannedWatch(
                SeasonType.INSTANCE,
                new SeasonWatch(schedule, absent),
                schedule.seasons().stream().mapToLong(PlannedSeason::hash).sum(),
                PlannedWatch.ALWAYS)),
        ReportingDelay.NONE,
        true);
  }

  /** With the default wave watch, which announces waves from the day on. */
  public static SeriesPlan withWaves(SeriesPlan plan, LocalDate firstDay) {
    return new SeriesPlan(
        List.of(
            new PlannedWatch(WaveType.INSTANCE, WAVES, 1, (int) firstDay.toEpochDay()),
            plan.of(SeasonType.INSTANCE)),
        plan.delay(),
        plan.screened());
  }

  /** With the default outbreak watch too, which announces outbreaks from the day on. */
  public static SeriesPlan withOutbreaks(SeriesPlan plan, LocalDate firstDay) {
    List<PlannedWatch> watches = new ArrayList<>(plan.watches());
    watches.add(
        0, new PlannedWatch(OutbreakType.INSTANCE, OUTBREAKS, 1, (int) firstDay.toEpochDay()));
    return new SeriesPlan(watches, plan.delay(), plan.screened());
  }

  /** What the watches find in the counts, as they are. */
  public static List<Finding> findings(SeriesPlan plan, List<Count> counts) {
    Watches watches = new Watches(plan);
    return watches.walk(watches.start(), counts, count -> {});
  }

  /** A copy by way of the stored form. */
  public static <S extends RunningState> S restored(S state, S blank) {
    PackedBytes bytes = new PackedBytes(0);
    Packer.store(state, bytes);
    return Packer.restore(blank, state.version(), bytes.reader());
  }

  /** The feed as detect judges it. */
  public static List<JudgedSeries> judged(
      Settings settings, Integer fromSeason, List<SeriesCounts> feed) {
    return JudgedSeries.allOf(
        feed,
        feed.stream().mapToInt(counts -> counts.lastReport().lastEpochDay()).max().orElse(0),
        settings.calibration(fromSeason, null),
        settings.monitor(),
        PlanRecords.FORMAT,
        notes -> {});
  }

  /** The seasons that a calibration has solved, in order. */
  public static Map<Season, SolvedPlan> solved(SeriesCalibration calibration) {
    Map<Season, SolvedPlan> seasons = new LinkedHashMap<>();
    for (Plan plan : calibration.plans()) {
      if (plan.content() instanceof YearPlan year && !year.isSeasonless()) {
        seasons.put(plan.season(), year.solved());
      }
    }
    return seasons;
  }

  private static SolvedPlan solved(Season season, double before, double during) {
    ModelParameters model =
        ModelParameters.of(
            new NegativeBinomial(20, 0, Exposure.AS_REPORTED),
            Regime.of(before),
            Regime.of(during));
    return SOLVER.solve(
        SeasonPlan.given(
            season.periods(),
            model,
            new Quickest(season.horizon(), List.of(), 0, 0.05, Double.NaN),
            3));
  }
}
