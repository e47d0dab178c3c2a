package org.epionset.engine.plugin;

/**
 * How pages and messages speak of one watch.
 *
 * @param signal one of its signals, with the article: "a wave"
 * @param attention why a series with an open signal needs a look
 * @param question what the watch answers
 * @param advice what its alarm means, and how to act on it
 * @param expected names the expected count in a chart
 * @param restarts says when the statistic starts afresh
 * @param gates says what can hold an event back although the statistic is above its boundary
 */
public record WatchWords(
    String signal,
    Attention attention,
    String question,
    String advice,
    String expected,
    String restarts,
    String gates) {
  /** The signal without its article. */
  public String noun() {
    return signal.substring(signal.indexOf(' ') + 1);
  }
}
