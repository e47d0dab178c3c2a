package org.epionset.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;

/** Seeded weekly counts for every week of the year, from the first of 2014. */
public final class YearRound {
  public static final Period FIRST = WeekSystem.ISO.week(2014, 1);

  private YearRound() {}

  /** A quiet level of 40 with a tenfold wave around each of these weeks of the year. */
  public static ToDoubleFunction<Period> peaking(int... weeks) {
    return period ->
        40
            + IntStream.of(weeks)
                .mapToDouble(
                    peak -> {
                      int apart =
                          Math.floorMod(WeekSystem.ISO.numberOf(period.lastDay()) - peak + 26, 52)
                              - 26;
                      return 360 * Math.exp(-apart * apart / 18.0);
                    })
                .sum();
  }

  /** Negative binomial counts of the given size around the means. */
  public static List<Observation> of(
      SeriesId series, int weeks, ToDoubleFunction<Period> mean, double size) {
    RandomDataGenerator random = new RandomDataGenerator(new Well19937c(series.key().hashCode()));
    return IntStream.range(0, weeks)
        .mapToObj(FIRST::plus)
        .map(
            period ->
                Observation.of(
                    series,
                    period,
                    (double)
                        random.nextPoisson(
                            mean.applyAsDouble(period) * random.nextGamma(size, 1 / size))))
        .toList();
  }

  public static Path write(List<Observation> feed, Path file) throws IOException {
    return Files.write(
        file,
        Stream.concat(
                Stream.of("region,indicator,date,cases"),
                feed.stream()
                    .map(
                        each ->
                            String.join(
                                ",",
                                each.series().region(),
                                each.series().indicator(),
                                each.period().lastDay().toString(),
                                Long.toString((long) each.cases()))))
            .toList());
  }
}
