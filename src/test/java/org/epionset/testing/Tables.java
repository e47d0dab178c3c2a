package org.epionset.testing;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epionset.avro.TableRecord;
import org.epionset.edge.wire.plan.TableCodec;
import org.epionset.engine.calibration.SeriesPlan;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.engine.watch.season.PlanSolver;
import org.epionset.engine.watch.season.PlannedSeason;
import org.epionset.engine.watch.season.SeasonDetector;
import org.epionset.engine.watch.season.SeasonPlan;
import org.epionset.engine.watch.season.SolvedPlan;
import org.epionset.engine.watch.wave.WaveBoundary;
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

  private Tables() {}

  public static TableRecord record(SeriesId owner, Season season, double before, double during) {
    return TableCodec.record(owner, season, solved(season, before, during));
  }

  public static PlannedSeason planned(Season season, double before, double during) {
    SolvedPlan solved = solved(season, before, during);
    return new PlannedSeason(season, TableCodec.hash(solved), new SeasonDetector(solved));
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
    return new SeriesPlan(
        new SeasonChoice(SeasonChoice.Mode.GIVEN, calendar),
        seasons,
        List.of(),
        null,
        ReportingDelay.NONE,
        true);
  }

  /** With the default wave watch, which announces waves from the day on. */
  public static SeriesPlan withWaves(SeriesPlan plan, LocalDate firstDay) {
    return new SeriesPlan(
        plan.choice(),
        plan.seasons(),
        plan.seasonless(),
        new SeriesPlan.Wave(WAVES, 1, (int) firstDay.toEpochDay()),
        plan.delay(),
        plan.screened());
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
