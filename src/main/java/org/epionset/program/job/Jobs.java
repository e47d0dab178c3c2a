package org.epionset.program.job;

import java.util.concurrent.Callable;
import org.epionset.BadInputException;
import org.epionset.UnavailableException;

/** Calls into Flink, with its nested failures boiled down to their cause. */
final class Jobs {
  private Jobs() {}

  static Throwable rootCause(Throwable failure) {
    return failure.getCause() == null ? failure : rootCause(failure.getCause());
  }

  static <T> T call(String job, Callable<T> action) {
    try {
      return action.call();
    } catch (BadInputException | UnavailableException e) {
      throw e;
    } catch (Exception e) {
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      Throwable cause = rootCause(e);
      String hint =
          cause instanceof OutOfMemoryError ? "; give Java more, as in JAVA_OPTS=-Xmx4g" : "";
      throw new UnavailableException("the " + job + " job failed: " + cause + hint, e);
    }
  }
}
