package org.epionset.cli.option;

import java.util.List;
import org.epionset.config.Spec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How time is cut, and what watches it. Calibration and detection must agree on these. */
public final class SeasonOptions implements SettingsOptions.Flags {
  enum Daily {
    SUM,
    EACH
  }

  @Option(
      names = "--season",
      paramLabel = "40-20",
      description =
          "A season's first and last week, 'all', 'none', or 'auto' (default) to find it.")
  private @Nullable String season;

  @Option(
      names = "--watches",
      paramLabel = "wave,season",
      split = ",",
      description = "The watches to run. Default: both.")
  private @Nullable List<String> watches;

  @Option(
      names = "--daily",
      paramLabel = "sum|each",
      description = "Sum daily counts to weeks (default), or judge each day.")
  private @Nullable Daily daily;

  @Override
  public Spec applyTo(Spec settings) {
    return SettingsOptions.set(
        SettingsOptions.set(SettingsOptions.set(settings, "watches", watches), "season", season),
        "feed.daily",
        daily);
  }
}
