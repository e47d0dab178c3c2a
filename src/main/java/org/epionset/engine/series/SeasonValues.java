package org.epionset.engine.series;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epionset.math.calendar.Season;

/** A season's counts as they are judged: one per period, up to the last finished one. */
public final class SeasonValues implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Season season;
  private final double[] cases;
  private final double[] denominators;

  /** NaN marks a missing count, or the lack of a denominator. The arrays are not copied. */
  public SeasonValues(Season season, double[] cases, double[] denominators) {
    this.season = season;
    this.cases = cases;
    this.denominators = denominators;
  }

  public static SeasonValues of(Season season, double... cases) {
    double[] none = new double[cases.length];
    Arrays.fill(none, Double.NaN);
    return new SeasonValues(season, cases.clone(), none);
  }

  public Season season() {
    return season;
  }

  public int size() {
    return cases.length;
  }

  public double cases(int index) {
    return cases[index];
  }

  public double denominator(int index) {
    return denominators[index];
  }

  public List<Count> counts() {
    return IntStream.range(0, size())
        .mapToObj(i -> new Count(season.period(i), cases[i], denominators[i]))
        .toList();
  }

  /** How many periods are not missing. */
  public int observed() {
    return (int) Arrays.stream(cases).filter(count -> !Double.isNaN(count)).count();
  }
}
