package org.epionset.engine.plugin;

import java.util.List;

/**
 * A reason why a series needs a look.
 *
 * @param word as the pages and their API spell it
 * @param label a badge's text
 * @param phrase completes "so many series are ..."
 * @param summary an alert's title, which the series' name completes
 * @param critical whether it is more urgent than those that are not
 */
public record Attention(
    String word, String label, String phrase, String summary, boolean critical) {
  public static final Attention SILENT =
      new Attention("silent", "Silent", "silent", "There are no data from ", false);
  public static final Attention UNCALIBRATED =
      new Attention(
          "uncalibrated",
          "Uncalibrated",
          "without a plan for some watch",
          "A watch has no plan for ",
          false);
  public static final Attention UNWATCHED =
      new Attention("unwatched", "Unwatched", "unwatched", "Nothing watches ", false);

  /** The reasons why a series can raise no alarm, or not every kind. */
  public static final List<Attention> BLIND = List.of(SILENT, UNWATCHED, UNCALIBRATED);

  /** The metric that counts the series with this reason. */
  public String gauge() {
    return word + "Series";
  }
}
