package org.epionset.engine.plugin.score;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import org.epionset.engine.plugin.view.Wording;

/**
 * Says which method did best in a backtest, and which alpha to set. Scores are numbers of cases,
 * such as waves, out of a total.
 */
public final class Conclusion {
  private Conclusion() {}

  /**
   * For a watch whose hits and false alarms can be set off against each other.
   *
   * @param methods the watch first
   * @param measure completes "Counting ..."
   * @param setting the key of the watch's alpha
   */
  public static <T extends Tally> String of(
      List<T> methods,
      List<T> sweep,
      ToIntFunction<T> score,
      int total,
      String measure,
      String setting) {
    if (total == 0) {
      return "There was nothing to find, so no method and no alpha can be chosen from this.";
    }
    T own = methods.get(0);
    T rival = methods.stream().skip(1).max(Comparator.comparingInt(score)).orElseThrow();
    T best = sweep.stream().max(Comparator.comparingInt(score)).orElse(own);
    return "Counting "
        + measure
        + ", "
        + winner(score.applyAsInt(own) - score.applyAsInt(rival), total, rival.method())
        + (sweep.isEmpty()
            ? ""
            : isClear(score.applyAsInt(best) - score.applyAsInt(own), total)
                ? " "
                    + change(setting, best.method())
                    + ", which did clearly better here than the present setting."
                : " Keep " + setting + " as it is: no other value did clearly better.");
  }

  /** The end of a sentence, given the watch's lead over its best rival. */
  public static String winner(int lead, int total, Method rival) {
    return isClear(lead, total)
        ? "EpiOnset did best."
        : isClear(-lead, total)
            ? rival.title() + " did best."
            : "EpiOnset and " + rival.title() + " are level, within chance.";
  }

  public static String change(String setting, Method method) {
    return "Set " + setting + " to " + Wording.decimal(method.alpha());
  }

  /**
   * A number out of n has a standard error of at most sqrt(n) / 2, and a lead is clear from two of
   * those.
   */
  public static boolean isClear(int lead, int total) {
    return lead > Math.sqrt(total);
  }
}
