package org.epionset.program.cli.option;

import java.util.List;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.settings.Spec;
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
      paramLabel = "NAME",
      split = ",",
      description = "The watches to run, of outbreak,wave,season. Default: all.")
  private @Nullable List<String> watches;

  @Option(
      names = "--daily",
      paramLabel = "sum|each",
      description = "Sum daily counts to weeks (default), or judge each day.")
  private @Nullable Daily daily;

  @Option(
      names = "--delay",
      paramLabel = "auto|none|SHARES",
      description =
          "How complete a count is week by week, as in 0.6,0.85,0.95. Default: auto, to learn it.")
  private @Nullable String delay;

  @Override
  public Spec applyTo(Spec given) {
    Spec settings =
        delay == null
            ? given
            : given.overlaidWith(
                SpecText.fromYaml(
                    delay.matches("[a-z]+") ? "delay: " + delay : "delay: [" + delay + "]"));
    return SettingsOptions.set(
        SettingsOptions.set(SettingsOptions.set(settings, "watches", watches), "season", season),
        "feed.daily",
        daily);
  }
}
