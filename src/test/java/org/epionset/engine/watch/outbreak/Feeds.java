package org.epionset.engine.watch.outbreak;

import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.screen.ArtefactScreen;
import org.epionset.engine.series.screen.ScreenState;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;

/** Made series, and the way from them through the screen to the watch's findings. */
final class Feeds {
  static final OutbreakBoundary BOUNDARY = OutbreakBoundary.solve(0.05);
  static final OutbreakWatch WATCH = new OutbreakWatch(BOUNDARY, 3, OptionalDouble.empty());
  static final int FIRST_DAY = (int) LocalDate.of(2015, 1, 4).toEpochDay();

  private final RandomDataGenerator random;

  Feeds(int seed) {
    random = new RandomDataGenerator(new Well19937c(seed));
  }

  double uniform() {
    return random.getRandomGenerator().nextDouble();
  }

  /** A negative binomial count, as a Poisson count with a gamma mean. */
  double draw(double mean, double size) {
    double rate = random.nextGamma(size, mean / size);
    if (rate > 100) {
      return Math.rint(random.nextGaussian(rate, Math.sqrt(rate)));
    }
    int count = 0;
    for (double time = -Math.log(uniform()); time < rate; time -= Math.log(uniform())) {
      count++;
    }
    return count;
  }

  /** Within a tenth of 1, with no run that could pass for an outbreak. */
  static double ripple(int i) {
    return 1 + 0.1 * Math.sin(2.4 * i);
  }

  static List<Count> weeks(int length, IntToDoubleFunction cases) {
    return series(PeriodUnit.ISO_WEEK, length, cases, i -> Double.NaN);
  }

  static List<Count> days(int length, IntToDoubleFunction cases) {
    return series(PeriodUnit.DAY, length, cases, i -> Double.NaN);
  }

  static List<Count> series(
      PeriodUnit unit, int length, IntToDoubleFunction cases, IntToDoubleFunction denominators) {
    Period first = new Period(unit, FIRST_DAY);
    return IntStream.range(0, length)
        .mapToObj(
            i -> new Count(first.plus(i), cases.applyAsDouble(i), denominators.applyAsDouble(i)))
        .toList();
  }

  static List<Count> screened(List<Count> counts) {
    ArtefactScreen screen = new ArtefactScreen();
    ScreenState state = new ScreenState();
    return counts.stream().map(count -> screen.take(state, count)).toList();
  }

  static List<Finding> findings(List<Count> counts) {
    return WATCH.walk(screened(counts));
  }

  static int place(Period period) {
    return (period.lastEpochDay() - FIRST_DAY) / period.unit().days();
  }

  /** Each event as its period's place: +12 for an OUTBREAK, and -14 for an OUTBREAK_END. */
  static List<String> events(List<Finding> findings) {
    return findings.stream()
        .map(each -> (each.kind() == OutbreakType.OUTBREAK ? "+" : "-") + place(each.period()))
        .toList();
  }

  static OutbreakAssessment seen(List<Finding> findings, int index) {
    return (OutbreakAssessment) findings.get(index).assessment();
  }
}
