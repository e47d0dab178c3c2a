package org.epionset.math.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.epionset.math.model.Evidence;
import org.epionset.math.model.Model;
import org.epionset.math.rule.Signal;
import org.epionset.math.rule.ValueTable;
import org.epionset.math.rule.quickest.Prior;
import org.epionset.math.simulation.ThresholdRule.Statistic;

/** The quickest rule beside the classical ones, all on the same simulated seasons. */
final class DelaySimulation {
  // Bounds the memory of a calibration; its error in the false-alarm probability is then 0.0003.
  private static final int MOST_CALIBRATION_SEASONS = 300_000;

  private DelaySimulation() {}

  /** The rivals are calibrated, on other seasons, to the given false-alarm probability. */
  static Map<String, Map<String, Estimate>> run(
      Model model, Prior prior, ValueTable table, double falseAlarm, int seasons, long seed) {
    RandomGenerator random = new MersenneTwister(seed);
    long calibrationSeed = random.nextLong();
    int calibrationSeasons = Math.min(seasons, MOST_CALIBRATION_SEASONS);
    List<Entrant> entrants = new ArrayList<>();
    entrants.add(new Entrant("quickest", season -> firstAlarm(table, season)));
    for (Statistic statistic : Statistic.values()) {
      ThresholdRule rival =
          ThresholdRule.calibrate(
              statistic, model, prior, falseAlarm, calibrationSeasons, calibrationSeed);
      entrants.add(new Entrant(statistic.label(), rival::firstAlarm));
    }
    int periods = prior.horizon() - 1;
    for (int i = 0; i < seasons; i++) {
      int lastQuiet = drawLastQuiet(prior, random);
      Evidence[] season = SimulatedCounts.season(model, periods, lastQuiet, random);
      Evidence[] quiet = SimulatedCounts.season(model, periods, periods, random);
      int ownDelay = Math.max(0, firstAlarm(table, season) - lastQuiet);
      for (Entrant entrant : entrants) {
        int alarm = entrant.rule.applyAsInt(season);
        int delay = Math.max(0, alarm - lastQuiet);
        entrant.falseAlarm.addValue(alarm <= periods && alarm < lastQuiet ? 1 : 0);
        entrant.quietAlarm.addValue(entrant.rule.applyAsInt(quiet) <= periods ? 1 : 0);
        entrant.delay.addValue(delay);
        entrant.extraDelay.addValue(delay - ownDelay);
      }
    }
    Map<String, Map<String, Estimate>> measured = new LinkedHashMap<>();
    entrants.forEach(entrant -> measured.put(entrant.name, entrant.figures()));
    return measured;
  }

  /** Draws the last quiet step. It lies past the horizon in a season without an epidemic. */
  private static int drawLastQuiet(Prior prior, RandomGenerator random) {
    double level = random.nextDouble();
    int step = 0;
    while (step <= prior.horizon() && level < prior.tail(step)) {
      step++;
    }
    return step;
  }

  /** The step of the first alarm, or the horizon if there is none. */
  private static int firstAlarm(ValueTable table, Evidence[] season) {
    double[] statistic = new double[table.width()];
    table.start(statistic, 0);
    int step = 0;
    Signal signal = table.opening();
    while (signal == Signal.NONE && ++step <= season.length) {
      signal = table.update(statistic, step, season[step - 1]);
    }
    return step;
  }

  private static final class Entrant {
    final String name;
    final ToIntFunction<Evidence[]> rule;
    final SummaryStatistics falseAlarm = new SummaryStatistics();
    final SummaryStatistics quietAlarm = new SummaryStatistics();
    final SummaryStatistics delay = new SummaryStatistics();
    final SummaryStatistics extraDelay = new SummaryStatistics();

    Entrant(String name, ToIntFunction<Evidence[]> rule) {
      this.name = name;
      this.rule = rule;
    }

    Map<String, Estimate> figures() {
      Map<String, Estimate> figures = new LinkedHashMap<>();
      figures.put("falseAlarmProbability", Estimate.of(falseAlarm));
      figures.put("quietSeasonAlarmProbability", Estimate.of(quietAlarm));
      figures.put("meanDelay", Estimate.of(delay));
      figures.put("extraDelay", Estimate.of(extraDelay));
      return figures;
    }
  }
}
