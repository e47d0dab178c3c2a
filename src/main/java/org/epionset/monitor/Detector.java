package org.epionset.monitor;

import java.util.function.Consumer;
import org.epionset.model.Evidence;
import org.epionset.rule.Signal;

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

  // Counted from the array's end; the rule's statistic fills its front.
  private static final int CHAIN_STATE = 1;
  private static final int PHASE = 2;
  private static final int EXPECTED = 3;

  private Detector() {}

  public static double[] start(SeasonTable table) {
    double[] state = new double[table.onset.width() + EXPECTED];
    table.onset.start(state, 0);
    state[state.length - CHAIN_STATE] = table.model.start();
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
    int end = state.length;
    double exposure = table.model.family().exposure(denominator);
    state[end - EXPECTED] = table.model.before().expected(state[end - CHAIN_STATE], exposure);
    Evidence evidence = table.model.evidence(state[end - CHAIN_STATE], cases, exposure);
    state[end - CHAIN_STATE] = evidence.state();
    Signal signal =
        table.onset.update(
            state, index + 1, cases < table.minimumCases ? evidence.withoutAlarm() : evidence);
    if (signal == Signal.ONSET && state[end - PHASE] == 0) {
      state[end - PHASE] = 1;
      findings.accept(
          new Finding(EventKind.ONSET, assess(table, state, index, cases, denominator)));
    }
  }

  /** Describes the period that was taken last. */
  public static Assessment assess(
      SeasonTable table, double[] state, int index, double cases, double denominator) {
    int end = state.length;
    Phase phase = state[end - PHASE] == 0 ? Phase.BEFORE : Phase.DURING;
    return new Assessment(
        index,
        cases,
        denominator,
        state[end - EXPECTED],
        phase,
        table.onset.read(state, index + 1, state[end - CHAIN_STATE]),
        null);
  }
}
