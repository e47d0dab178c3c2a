package org.epionset.engine.plugin.score;

import org.epionset.engine.plugin.view.Wording;

/**
 * A cell of a table of scores.
 *
 * @param count the numbers behind the percentage, which a page shows beside it
 * @param text the cell in a terminal
 */
public record Share(String percent, String count, String text) {
  private static final Share NONE = new Share("–", "", "-");

  public static Share of(int count, int total) {
    String percent = Math.round(100.0 * count / total) + "%";
    return total == 0 ? NONE : new Share(percent, count + "/" + total, percent);
  }

  /** For rare things, whose numbers a terminal shows too. */
  public static Share ofFew(int count, int total) {
    Share share = of(count, total);
    return total == 0
        ? NONE
        : new Share(
            share.percent, share.count, count + " of " + total + " (" + share.percent + ")");
  }

  /** A figure that is no share. */
  public static Share ofFigure(double value) {
    return Double.isNaN(value)
        ? NONE
        : new Share(Wording.decimal(value), "", Wording.decimal(value));
  }
}
