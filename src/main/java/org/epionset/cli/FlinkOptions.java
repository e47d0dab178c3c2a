package org.epionset.cli;

import org.epionset.spec.Spec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a job runs. */
final class FlinkOptions implements SettingsOptions.Flags {
  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "Parallel subtasks. Default: the cluster's, or up to 4 when embedded.")
  private @Nullable Integer parallelism;

  @Override
  public Spec applyTo(Spec settings) {
    return SettingsOptions.set(settings, "flink.parallelism", parallelism);
  }
}
