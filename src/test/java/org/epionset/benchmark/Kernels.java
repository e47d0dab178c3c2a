package org.epionset.benchmark;

import static org.epionset.benchmark.Nation.SEASON;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.monitor.MonitorOptions;
import org.epionset.engine.monitor.Quarter;
import org.epionset.engine.monitor.SeriesContext;
import org.epionset.engine.monitor.SeriesMonitor;
import org.epionset.engine.monitor.SeriesState;
import org.epionset.engine.plugin.SeriesPlan;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.series.AreaPage;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.LedgerPage;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.QuarterStore;
import org.epionset.engine.series.SeriesHistory;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.ModelSpecs;
import org.epionset.engine.settings.RuleSpecs;
import org.epionset.engine.settings.Spec;
import org.epionset.engine.signal.Event;
import org.epionset.engine.watch.season.PlanSolver;
import org.epionset.engine.watch.season.PlannedSeason;
import org.epionset.engine.watch.season.Pool;
import org.epionset.math.model.Model;
import org.epionset.math.rule.Effort;
import org.epionset.math.rule.Solution;
import org.epionset.testing.SyntheticFeed;
import org.epionset.testing.Tables;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The arithmetic without Flink, on one core. */
@Fork(1)
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 5, time = 1)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class Kernels {
  private static final int SERIES = 1000;
  private static final int THIRD = 11;
  private static final int REGIONS = 10;

  /** One period in order, in each third of a season. */
  @Benchmark
  @OperationsPerInvocation(SERIES * THIRD)
  @OutputTimeUnit(TimeUnit.NANOSECONDS)
  public Object monitorUpdate(MidSeason season) {
    season.advance(season.fromWeek, season.fromWeek + THIRD);
    return season.states;
  }

  @Benchmark
  public Solution solveTable(Problem problem) {
    return RuleSpecs.read(problem.rule).solve(Model.of(ModelSpecs.read(problem.spec)), Effort.FINE);
  }

  /** Pool, fit, both tables and 33 weeks, for ten regions and with no solution remembered. */
  @Benchmark
  @OperationsPerInvocation(REGIONS)
  public Object regionSeason(Regions regions) {
    Pool pool = Pool.learn(regions.histories, Nation.DEFAULTS::of);
    Outside outside = new Outside();
    for (int region = 0; region < REGIONS; region++) {
      outside.seasons = Nation.planned(regions.histories.get(region), pool, new PlanSolver());
      SeriesState state = new SeriesState();
      for (int week = 0; week < SEASON.periods(); week++) {
        outside.monitor.observe(state, Nation.observation(region, SEASON, week));
      }
    }
    return outside.last;
  }

  @State(Scope.Thread)
  public static class MidSeason {
    @Param({"0", "11", "22"})
    public int fromWeek;

    private final Outside outside = new Outside();
    private final Observation[][] counts = new Observation[SEASON.periods()][SERIES];
    private final List<List<PlannedSeason>> plans = new ArrayList<>();
    private final SeriesState[] states = new SeriesState[SERIES];

    @Setup
    public void calibrate() {
      Pool pool = Nation.pool(200);
      PlanSolver solver = new PlanSolver();
      for (int series = 0; series < SERIES; series++) {
        plans.add(Nation.planned(Nation.history(series), pool, solver));
        for (int week = 0; week < counts.length; week++) {
          counts[week][series] = Nation.observation(series, SEASON, week);
        }
      }
    }

    @Setup(Level.Invocation)
    public void rewind() {
      for (int series = 0; series < SERIES; series++) {
        states[series] = new SeriesState();
      }
      advance(0, fromWeek);
    }

    void advance(int from, int to) {
      for (int week = from; week < to; week++) {
        for (int series = 0; series < SERIES; series++) {
          outside.seasons = plans.get(series);
          outside.monitor.observe(states[series], counts[week][series]);
        }
      }
    }
  }

  @State(Scope.Thread)
  public static class Problem {
    @Param({"binomial", "persistent"})
    public String model;

    @Param({"33", "36", "365"})
    public int horizon;

    private Spec spec;
    private Spec rule;

    @Setup
    public void parse() {
      spec =
          SpecText.fromYaml(
              model.equals("binomial")
                  ? "{type: binomial, population: 1000000, before: 2.0e-5, during: 3.0e-5}"
                  : "{type: negative-binomial, before: 2000, during: 4000, size: 10, persistence:"
                      + " 0.4}");
      rule = SpecText.fromYaml("{type: quickest, alpha: 0.05}").with("horizon", horizon);
    }
  }

  @State(Scope.Thread)
  public static class Regions {
    private final List<SeriesHistory> histories =
        IntStream.range(0, REGIONS).mapToObj(Nation::history).toList();
  }

  /** One season under one table, keeping what was emitted last so that it must be computed. */
  private static final class Outside implements SeriesContext {
    @Override
    public void emitRemoval(SeriesId series) {}

    final SeriesMonitor monitor = new SeriesMonitor(MonitorOptions.of(Counting.USUAL), this);
    final QuarterStore<LedgerPage> pages = QuarterStore.inMemory();
    final QuarterStore<Quarter> quarters = QuarterStore.inMemory();
    List<PlannedSeason> seasons;
    Object last;

    @Override
    public long now() {
      return 0;
    }

    @Override
    public SeriesPlan plan(SeriesId series, long firstReportedAt) {
      return Tables.withWaves(Tables.seasons(SyntheticFeed.CALENDAR, seasons), LocalDate.EPOCH);
    }

    @Override
    public void emit(Event event) {
      last = event;
    }

    @Override
    public void emit(Status status) {
      last = status;
    }

    @Override
    public QuarterStore<LedgerPage> pages() {
      return pages;
    }

    @Override
    public QuarterStore<AreaPage> areaPages() {
      return QuarterStore.inMemory();
    }

    @Override
    public QuarterStore<Quarter> quarters() {
      return quarters;
    }
  }
}
