package org.epionset.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.epionset.engine.series.Observation;

/** Final counts as they would have become known, each case with its own chance of being in. */
public final class LateFeed {
  public static final long DAY = Duration.ofDays(1).toMillis();

  private LateFeed() {}

  /** A release each week, the given days after a week's end, with these shares in and then all. */
  public static List<Observation> of(List<Observation> finals, int firstAge, double... shares) {
    Random random = new Random(finals.get(0).series().key().hashCode());
    int lastRelease = finals.get(finals.size() - 1).period().lastEpochDay() + firstAge;
    List<Observation> reports = new ArrayList<>();
    for (Observation week : finals) {
      double[] chances = random.doubles((long) week.cases()).toArray();
      for (int age = 0; age <= shares.length; age++) {
        double share = age < shares.length ? shares[age] : 1;
        int day = week.period().lastEpochDay() + firstAge + 7 * age;
        if (day <= lastRelease) {
          reports.add(
              Observation.of(
                      week.series(),
                      week.period(),
                      (double) Arrays.stream(chances).filter(chance -> chance < share).count())
                  .withVersion(day * DAY));
        }
      }
    }
    reports.sort(Comparator.comparingLong(Observation::version));
    return reports;
  }

  public static Path write(List<Observation> reports, Path file) throws IOException {
    return Files.write(
        file,
        Stream.concat(
                Stream.of("region,date,cases,as_of"),
                reports.stream()
                    .map(
                        each ->
                            each.series().region()
                                + ","
                                + each.period().lastDay()
                                + ","
                                + (long) each.cases()
                                + ","
                                + LocalDate.ofEpochDay(each.version() / DAY)))
            .toList());
  }
}
