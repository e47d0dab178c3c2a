package org.epionset.program.cli.option;

import org.epionset.engine.settings.Spec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a job runs. */
public final class FlinkOptions implements SettingsOptions.Flags {
  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "Parallel subtasks. Default: the cluster's, or up to 4 when embedded.")
  private @Nullable Integer parallelism;

  public boolean isGiven() {
    return parallelism != null;
  }

  @Override
  public Spec applyTo(Spec settings) {
    return SettingsOptions.set(settings, "flink.parallelism", parallelism);
  }
}
