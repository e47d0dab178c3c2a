package org.epionset.engine.watch.outbreak;

import java.time.LocalDate;

/**
 * The mean of a quiet week, as a dynamic log-linear model (West, Harrison and Migon, 1985):
 *
 * <pre>log mean = log exposure + level + wander + turn of the year + three harmonics.</pre>
 *
 * The level has a trend and drifts, and the wander is a passing deviation that fades. A Kalman
 * filter keeps the coefficients and their covariance. Means are in units of one case.
 */
record Baseline(OutbreakTuning tuning, double seasonSpread) {
  private static final int LEVEL = 0;
  private static final int TREND = 1;
  private static final int WANDER = 2;

  // Reporting stalls from 24 December to 3 January, and often catches up in the next two weeks.
  private static final int HOLIDAYS = 3;
  private static final int REBOUND = 4;
  private static final long DAYS_TO_NEW_YEAR = 8;
  private static final int HOLIDAY_DAYS = 11;
  private static final int REBOUND_DAYS = 14;

  // A cosine and a sine for each harmonic.
  private static final int SEASON = 5;
  private static final int TERMS = SEASON + 2 * 3;

  private static final double DAYS_IN_YEAR = 365.2425;

  // The trend's first spread and the season's drift are this share of the level's drift.
  private static final double SLOW = 0.1;

  /** What the model says of one day: the log of the mean, its variance, and its covariances. */
  @SuppressWarnings("ArrayRecordComponent") // A forecast lives for one step, and is never compared.
  record Forecast(double logRate, double error, double[] covariances) {
    double mean(double exposure) {
      return Math.min(QuietLaw.MOST_CASES, StrictMath.exp(logRate) * exposure);
    }
  }

  /** Starts from a rough rate for each unit of exposure, with nothing known of the season. */
  void begin(OutbreakState state, double rate) {
    state.coefficients = new double[TERMS];
    state.covariance = new double[at(TERMS, 0)];
    state.coefficients[LEVEL] = StrictMath.log(rate);
    widen(state, LEVEL, 1);
    widen(state, TREND, SLOW * tuning.levelDrift());
    widen(state, HOLIDAYS, seasonSpread / 2);
    widen(state, REBOUND, seasonSpread / 2);
    for (int i = SEASON; i < TERMS; i++) {
      int harmonic = 1 + (i - SEASON) / 2;
      widen(state, i, seasonSpread / harmonic);
    }
  }

  /** Moves the model on by one week. */
  void advance(OutbreakState state) {
    double[] covariance = state.covariance;
    state.coefficients[LEVEL] += state.coefficients[TREND];
    state.coefficients[WANDER] *= tuning.wanderMemory();
    covariance[at(LEVEL, LEVEL)] += 2 * covariance[at(LEVEL, TREND)] + covariance[at(TREND, TREND)];
    for (int i = TREND; i < TERMS; i++) {
      covariance[at(LEVEL, i)] += covariance[at(TREND, i)];
    }
    for (int i = 0; i < TERMS; i++) {
      covariance[at(WANDER, i)] *= tuning.wanderMemory();
    }
    covariance[at(WANDER, WANDER)] *= tuning.wanderMemory();
    widen(state, LEVEL, tuning.levelDrift());
    widen(state, WANDER, state.wanderDrift);
    for (int i = HOLIDAYS; i < TERMS; i++) {
      widen(state, i, SLOW * tuning.levelDrift());
    }
  }

  /** The forecast for the seven days that end on this one. */
  static Forecast forecast(OutbreakState state, int day) {
    double[] terms = terms(day);
    double[] covariances = new double[TERMS];
    double logRate = 0;
    double error = 0;
    for (int i = 0, place = 0; i < TERMS; i++, place++) {
      for (int j = 0; j < i; j++, place++) {
        covariances[i] += state.covariance[place] * terms[j];
        covariances[j] += state.covariance[place] * terms[i];
      }
      covariances[i] += state.covariance[place] * terms[i];
    }
    for (int i = 0; i < TERMS; i++) {
      logRate += state.coefficients[i] * terms[i];
      error += covariances[i] * terms[i];
    }
    return new Forecast(logRate, error, covariances);
  }

  /**
   * Takes a count whose variance is noise times its mean. As with a gamma prior for a Poisson mean,
   * the mean is multiplied by (noise + error cases) / (noise + error mean).
   */
  static void learn(
      OutbreakState state, Forecast forecast, double exposure, double cases, double noise) {
    double mean = forecast.mean(exposure);
    double error = forecast.error();
    double factor = (noise + error * cases) / (noise + error * mean);
    double move = StrictMath.log(factor) / error;
    double precision = factor * mean / (noise + error * factor * mean);
    double[] covariances = forecast.covariances();
    for (int i = 0, place = 0; i < TERMS; i++) {
      state.coefficients[i] += covariances[i] * move;
      for (int j = 0; j <= i; j++, place++) {
        state.covariance[place] -= covariances[i] * covariances[j] * precision;
      }
    }
  }

  /** Multiplies the mean by a factor that is known, as when the unit changes. */
  static void rescale(OutbreakState state, double factor) {
    state.coefficients[LEVEL] += StrictMath.log(factor);
  }

  /** Takes a lasting step by this factor, whose log is known to within the spread. */
  static void step(OutbreakState state, double factor, double spread) {
    rescale(state, factor);
    state.coefficients[LEVEL] += state.coefficients[WANDER];
    state.coefficients[WANDER] = 0;
    widen(state, LEVEL, spread);
  }

  private static double[] terms(int day) {
    double[] terms = new double[TERMS];
    terms[LEVEL] = 1;
    terms[WANDER] = 1;
    // Each of these two is the share of the week that falls in its days. 24 December is day 1.
    int last = LocalDate.ofEpochDay(day + DAYS_TO_NEW_YEAR).getDayOfYear();
    terms[HOLIDAYS] = shareOfWeek(last, HOLIDAY_DAYS);
    terms[REBOUND] = shareOfWeek(last - HOLIDAY_DAYS, REBOUND_DAYS);
    double angle = 2 * Math.PI * (day % DAYS_IN_YEAR) / DAYS_IN_YEAR;
    double cosine = StrictMath.cos(angle);
    double sine = StrictMath.sin(angle);
    terms[SEASON] = cosine;
    terms[SEASON + 1] = sine;
    for (int i = SEASON + 2; i < TERMS; i += 2) {
      terms[i] = terms[i - 2] * cosine - terms[i - 1] * sine;
      terms[i + 1] = terms[i - 1] * cosine + terms[i - 2] * sine;
    }
    return terms;
  }

  /** The share of the seven days up to the last that lies in the days from 1 to the length. */
  private static double shareOfWeek(int last, int length) {
    return Math.max(0, Math.min(last, length) - Math.max(last - JudgedWeek.DAYS, 0))
        / (double) JudgedWeek.DAYS;
  }

  private static void widen(OutbreakState state, int term, double spread) {
    state.covariance[at(term, term)] += spread * spread;
  }

  /** The covariance is symmetric, so only its lower triangle is kept, row by row. */
  private static int at(int i, int j) {
    return i >= j ? i * (i + 1) / 2 + j : at(j, i);
  }
}
