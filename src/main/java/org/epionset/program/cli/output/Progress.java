package org.epionset.program.cli.output;

import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A bar on standard error for work that turns out to be long: redrawn on a terminal, a line now and
 * then in a log.
 */
public final class Progress implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final int WIDTH = 78;

  private final PrintWriter err;
  private final String task;
  private final long total;
  private final long start = System.nanoTime();

  // The launcher sets this, since Java cannot tell whether standard error is a terminal.
  private final boolean terminal = Boolean.getBoolean("epionset.terminal");
  private long done;
  private @Nullable ProgressBar bar;

  /** A total of -1 is unknown. */
  public Progress(PrintWriter err, String task, long total) {
    this.err = err;
    this.task = task;
    this.total = total;
  }

  public synchronized void advance(long steps) {
    done += steps;
    Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
    if (bar == null
        && done != total
        && elapsed.compareTo(terminal ? PATIENCE.dividedBy(5) : PATIENCE) > 0) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(total)
              .startsFrom(done, elapsed)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(terminal ? 200 : 10_000)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    }
    if (bar != null) {
      bar.stepTo(done);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      if (terminal) {
        err.println();
      }
    }
  }

  private void draw(String line) {
    err.print(terminal ? "\r" + line : line + System.lineSeparator());
    err.flush();
  }
}
