package org.epionset.monitor;

import java.util.function.Consumer;
import org.epionset.feed.SeasonValues;
import org.epionset.model.Evidence;
import org.epionset.rule.Reading;
import org.epionset.rule.Signal;
import org.jspecify.annotations.Nullable;

/**
 * Walks one season under one table, a period at a time. All that it remembers is in an array, whose
 * length and meaning follow from the table.
 */
public final class Detector {
  /**
   * Raise this whenever the array's layout or meaning changes. Stored arrays of another version are
   * then rebuilt from the season's counts.
   */
  static final int VERSION = 1;

  // An alarm's own period keeps the statistic that raised it; the next rule starts a period later.
  private static final int BEFORE = 0;
  private static final int BEGUN = 1;
  private static final int DURING = 2;
  private static final int ENDED = 3;
  private static final int AFTER = 4;

  private static final Intensity[] LEVELS = Intensity.values();

  private Detector() {}

  public static double[] start(SeasonTable table) {
    int width = Math.max(table.onset.width(), table.end == null ? 0 : table.end.width());
    double[] state = new double[width + Slot.COUNT];
    table.onset.start(state, 0);
    Slot.CHAIN_STATE.set(state, table.model.start());
    Slot.SCALE.set(state, 1);
    return state;
  }

  /** Takes the period at the index, which follows the last one taken. NaN cases are missing. */
  public static void step(
      SeasonTable table,
      double[] state,
      int index,
      double cases,
      double denominator,
      Consumer<Finding> findings) {
    int stage = handOver(table, state, index);
    double chainState = Slot.CHAIN_STATE.of(state);
    double exposure = table.scaling.take(state, index, cases, denominator, stage == BEFORE);
    Slot.EXPECTED.set(state, table.model.before().expected(chainState, exposure));
    Evidence evidence = table.model.evidence(chainState, cases, exposure);
    Slot.CHAIN_STATE.set(state, evidence.state());
    boolean begins = false;
    boolean ends;
    if (stage == DURING && table.end != null) {
      lessenDoubt(state, evidence.ratio(0, table.model.beforeCount()));
      ends = table.end.take(state, index, chainState, cases, exposure);
    } else {
      if (stage == AFTER) {
        lessenDoubt(state, evidence.ratio(table.model.beforeCount(), 0));
      }
      boolean tooFew = stage != DURING && cases < table.minimumCases;
      Signal signal =
          table.onset.update(state, index + 1, tooFew ? evidence.withoutAlarm() : evidence);
      begins =
          (signal == Signal.ONSET || signal == Signal.ONSET_AND_END)
              && (stage == BEFORE || (stage == AFTER && table.end != null));
      ends =
          (signal == Signal.END || signal == Signal.ONSET_AND_END) && (begins || stage == DURING);
    }
    if (begins) {
      begin(table, state, index);
      findings.accept(
          new Finding(EventKind.ONSET, assess(table, state, index, cases, denominator)));
    } else if (stage == DURING && !ends && table.scaling.endsWeek(index) && grade(table, state)) {
      findings.accept(
          new Finding(EventKind.INTENSITY, assess(table, state, index, cases, denominator)));
    }
    if (ends) {
      Slot.STAGE.set(state, ENDED);
      findings.accept(new Finding(EventKind.END, assess(table, state, index, cases, denominator)));
    }
  }

  /** Describes the period that was taken last. */
  public static Assessment assess(
      SeasonTable table, double[] state, int index, double cases, double denominator) {
    int stage = (int) Slot.STAGE.of(state);
    Phase phase = stage == BEFORE ? Phase.BEFORE : stage <= DURING ? Phase.DURING : Phase.AFTER;
    @Nullable Intensity intensity =
        phase == Phase.DURING && table.intensity.length > 0
            ? LEVELS[(int) Slot.INTENSITY.of(state)]
            : null;
    return new Assessment(
        index,
        cases,
        denominator,
        Slot.EXPECTED.of(state),
        phase,
        read(table, state, index),
        intensity);
  }

  /** What each period says of the onset, had there been no alarm: the input of a rival rule. */
  public static Evidence[] evidence(SeasonTable table, SeasonValues values) {
    double[] state = start(table);
    Evidence[] all = new Evidence[values.size()];
    for (int i = 0; i < all.length; i++) {
      double exposure = table.scaling.take(state, i, values.cases(i), values.denominator(i), true);
      double chainState = i == 0 ? table.model.start() : all[i - 1].state();
      Evidence evidence = table.model.evidence(chainState, values.cases(i), exposure);
      all[i] = values.cases(i) < table.minimumCases ? evidence.withoutAlarm() : evidence;
    }
    return all;
  }

  /** After an alarm, starts the rule that watches for the opposite change. Returns the stage. */
  private static int handOver(SeasonTable table, double[] state, int index) {
    int stage = (int) Slot.STAGE.of(state);
    if (stage != BEGUN && stage != ENDED) {
      return stage;
    }
    if (table.end != null) {
      Reading alarm = read(table, state, index - 1);
      if (stage == BEGUN) {
        Slot.DOUBT.set(state, Slot.FURTHER_WAVE.of(state) > 0 ? alarm.after() : alarm.before());
        table.end.start(state);
      } else {
        Slot.DOUBT.set(state, alarm.during());
        Slot.SCALE.set(state, table.end.scaleAfter(state, index - 1));
        table.onset.start(state, index);
      }
    }
    Slot.STAGE.set(state, stage + 1);
    return stage + 1;
  }

  private static void begin(SeasonTable table, double[] state, int index) {
    Slot.FURTHER_WAVE.set(state, Slot.STAGE.of(state) == AFTER ? 1 : 0);
    Slot.STAGE.set(state, BEGUN);
    Slot.HIGHEST_INTENSITY.set(state, 0);
    grade(table, state);
    if (table.end != null) {
      table.end.arm(state, index);
    }
  }

  /** Grades the week, and says whether that is the wave's highest level so far. */
  private static boolean grade(SeasonTable table, double[] state) {
    double rate = Scaling.weekRate(state);
    if (Double.isNaN(rate)) {
      return false;
    }
    int level = 0;
    while (level < table.intensity.length && rate >= table.intensity[level]) {
      level++;
    }
    Slot.INTENSITY.set(state, level);
    boolean rose = level > Slot.HIGHEST_INTENSITY.of(state);
    if (rose) {
      Slot.HIGHEST_INTENSITY.set(state, level);
    }
    return rose;
  }

  /** Bayes' rule, downwards only: evidence the other way is the running rule's to weigh. */
  private static void lessenDoubt(double[] state, double ratio) {
    double doubt = Slot.DOUBT.of(state);
    if (ratio < 1 && doubt < 1) {
      Slot.DOUBT.set(state, doubt * ratio / (doubt * ratio + 1 - doubt));
    }
  }

  /** The running rule's reading, with its two probabilities placed among the season's three. */
  private static Reading read(SeasonTable table, double[] state, int index) {
    int stage = (int) Slot.STAGE.of(state);
    double doubt = Slot.DOUBT.of(state);
    boolean furtherWave = Slot.FURTHER_WAVE.of(state) > 0;
    if (table.end != null && (stage == DURING || stage == ENDED)) {
      Reading end = table.end.read(state, index);
      double before = furtherWave ? 0 : doubt * end.before();
      return with(end, before, (1 - doubt) * end.before());
    }
    Reading onset = table.onset.read(state, index + 1, Slot.CHAIN_STATE.of(state));
    return table.end != null && (stage == AFTER || furtherWave)
        ? with(onset, 0, doubt + (1 - doubt) * onset.during())
        : onset;
  }

  private static Reading with(Reading reading, double before, double during) {
    return new Reading(
        reading.statistic(),
        reading.boundary(),
        before,
        during,
        Math.max(0, 1 - before - during),
        reading.likeliestChange(),
        reading.beforeCandidate(),
        reading.duringCandidate());
  }
}
