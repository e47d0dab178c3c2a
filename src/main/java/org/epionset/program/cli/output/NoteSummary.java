package org.epionset.program.cli.output;

import java.io.PrintWriter;
import java.util.List;

/**
 * Prints notes of one kind in full where they are short, and else in one line, unless all are asked
 * for.
 */
public final class NoteSummary {
  // About three lines of a terminal.
  private static final int LONGEST = 400;

  private final PrintWriter err;
  private final boolean all;
  private boolean shortened;

  public NoteSummary(PrintWriter err, boolean all) {
    this.err = err;
    this.all = all;
  }

  void print(List<String> lines, String summary) {
    if (all
        || lines.stream().mapToInt(String::length).sum() <= Math.max(LONGEST, summary.length())) {
      lines.forEach(err::println);
    } else {
      err.println(summary);
      shortened = true;
    }
  }

  public void finish() {
    if (shortened) {
      err.println("--notes prints every note in full.");
    }
  }
}
