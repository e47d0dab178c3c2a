package org.epionset.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonCalendar;

/** Seeded weekly counts with one bell-shaped epidemic in each season of weeks 40 to 20. */
public final class SyntheticFeed {
  public static final SeasonCalendar CALENDAR = SeasonCalendar.of("40-20");

  private SyntheticFeed() {}

  /** Week by week, as a live feed would send them. */
  public static List<Observation> of(int regions, int firstYear, int lastYear, long seed) {
    RandomGenerator random = new Well19937c(seed);
    List<Observation> feed = new ArrayList<>();
    for (int year = firstYear; year <= lastYear; year++) {
      Season season = CALENDAR.season(year, PeriodUnit.ISO_WEEK);
      double[] peaks = new double[regions];
      Arrays.setAll(peaks, region -> 14 + 8 * random.nextDouble());
      for (int week = 0; week < season.periods(); week++) {
        for (int region = 0; region < regions; region++) {
          double distance = (week - peaks[region]) / 2.5;
          double mean = (10 + region % 17) * (1 + 12 * Math.exp(-distance * distance / 2));
          int cases = new PoissonDistribution(random, mean, 1e-12, 10_000).sample();
          feed.add(Observation.of(SeriesId.of("Region " + region), season.period(week), cases));
        }
      }
    }
    return feed;
  }

  /** A table that puts so many regions into states of ten, and those into a country. */
  public static Path writeAreas(int regions, Path file) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.write(
        file,
        Stream.of(
                Stream.of("region,parent"),
                IntStream.range(0, regions)
                    .mapToObj(each -> "Region " + each + ",State " + each / 10),
                IntStream.rangeClosed(0, (regions - 1) / 10)
                    .mapToObj(each -> "State " + each + ",Country"))
            .flatMap(lines -> lines)
            .toList());
  }

  public static Path write(List<Observation> feed, Path file) {
    List<String> lines = new ArrayList<>(List.of("region,date,cases"));
    for (Observation each : feed) {
      lines.add(
          each.series().region()
              + ","
              + each.period().lastDay()
              + ","
              + (each.isMissing() ? "" : Long.toString((long) each.cases())));
    }
    try {
      return Files.write(file, lines);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
