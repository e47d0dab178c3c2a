package org.epionset;

import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Function;

/**
 * Shares out work item by item. A parallel stream's few large parts leave cores idle at the end.
 */
public final class AllCores {
  private AllCores() {}

  /** The results are in the order of the items. */
  public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
    List<ForkJoinTask<R>> tasks =
        items.stream().map(item -> ForkJoinTask.adapt(() -> work.apply(item))).toList();
    return ForkJoinTask.invokeAll(tasks).stream().map(ForkJoinTask::join).toList();
  }
}
