package org.epionset.cli.option;

import org.epionset.config.Spec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How time is cut. Calibration and detection must agree on these. */
public final class SeasonOptions implements SettingsOptions.Flags {
  enum Daily {
    SUM,
    EACH
  }

  @Option(
      names = "--season",
      paramLabel = "40-20",
      description = "The first and last week of a season, or 'all'. Default: 40-20.")
  private @Nullable String season;

  @Option(
      names = "--daily",
      paramLabel = "sum|each",
      description = "Sum daily counts to weeks (default), or judge each day.")
  private @Nullable Daily daily;

  @Override
  public Spec applyTo(Spec settings) {
    return SettingsOptions.set(
        SettingsOptions.set(settings, "season", season), "feed.daily", daily);
  }
}
