package org.epionset.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.epionset.engine.series.Observation;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.Season;
import org.epionset.testing.ChildProcess;
import org.epionset.testing.SyntheticFeed;

/**
 * Whole processes, through the launcher. With benchmark.baseline, beside the launcher of another
 * checkout.
 */
final class FileCommands {
  private static final Path LAUNCHER = Path.of("epionset").toAbsolutePath();
  private static final int SERIES = 470;

  private FileCommands() {}

  static void run(Path scratch) throws Exception {
    Path large =
        Path.of(System.getProperty("benchmark.file", scratch.resolve("470-series.csv").toString()))
            .toAbsolutePath();
    if (!Files.exists(large)) {
      List<Observation> feed = new ArrayList<>();
      for (int series = 0; series < SERIES; series++) {
        for (Period week = Nation.season(2012).period(0);
            week.lastEpochDay() < Nation.season(2025).firstEpochDay();
            week = week.plus(1)) {
          Season season = SyntheticFeed.CALENDAR.seasonAtOrBefore(week);
          feed.add(Nation.observation(series, season, season.indexOf(week)));
        }
      }
      SyntheticFeed.write(feed, large);
    }
    String baseline = System.getProperty("benchmark.baseline");
    for (Path file :
        List.of(Path.of("examples", "influenza-southern-germany.csv").toAbsolutePath(), large)) {
      Callable<Double> detect = () -> seconds(LAUNCHER, "detect", file, scratch);
      if (baseline != null) {
        SideBySide.compare(
            "detect, against the baseline, " + file.getFileName(),
            "s",
            () -> seconds(Path.of(baseline), "detect", file, scratch),
            detect);
      }
      SideBySide.compare(
          "backtest, against detect, " + file.getFileName(),
          "s",
          detect,
          () -> seconds(LAUNCHER, "backtest", file, scratch));
    }
  }

  private static double seconds(Path launcher, String command, Path file, Path scratch)
      throws Exception {
    return Benchmarks.seconds(
        () ->
            ChildProcess.start(
                    scratch.resolve("log"),
                    Map.of(),
                    List.of(launcher.toString(), command, file.toString(), "--season", "40-20"))
                .succeed());
  }
}
