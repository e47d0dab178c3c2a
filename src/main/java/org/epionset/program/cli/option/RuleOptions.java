package org.epionset.program.cli.option;

import java.nio.file.Path;
import java.util.List;
import org.epionset.BadInputException;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.settings.Spec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What to calibrate, and from when. */
public final class RuleOptions implements SettingsOptions.Flags {
  @Option(
      names = "--from-season",
      paramLabel = "YEAR",
      description = "The first season to monitor, by the year in which it starts.")
  private @Nullable Integer fromSeason;

  @Option(
      names = "--rule",
      paramLabel = "NAME",
      description = "quickest (default), window, between, both or uncertain.")
  private @Nullable String rule;

  @Option(
      names = "--alpha",
      paramLabel = "P",
      description = "The false-alarm probability of quickest and of the wave watch. Default: 0.05.")
  private @Nullable Double alpha;

  @Option(
      names = "--budget",
      paramLabel = "N",
      description =
          "The false alarms a week that you can look at, over all series. Every alpha is scaled to"
              + " it.")
  private @Nullable Double budget;

  @Option(
      names = "--spec",
      paramLabel = "FILE",
      description = "A model and a rule to use in place of the fit.")
  private @Nullable Path spec;

  @Option(
      names = "--exclude-season",
      paramLabel = "YEAR",
      split = ",",
      description = "Seasons that the fit must not learn from.")
  private @Nullable List<Integer> excluded;

  @Option(
      names = "--minimum-cases",
      paramLabel = "N",
      description = "No onset or rise is raised by fewer cases. Default: 3.")
  private @Nullable Double minimumCases;

  public @Nullable Integer fromSeason() {
    if (fromSeason != null && (fromSeason < 1801 || fromSeason > 2198)) {
      throw new BadInputException("--from-season must be a year such as 2013, not " + fromSeason);
    }
    return fromSeason;
  }

  @Override
  public Spec applyTo(Spec given) {
    Spec settings = SettingsOptions.set(given, "signals.budget", budget);
    if (spec != null) {
      Spec file = SpecText.read(spec);
      for (String key : file.only("model", "rule", "regions", "indicators").keys()) {
        settings = settings.with(key, file.section(key));
      }
    }
    // Another rule's parameters mean nothing to this one.
    if (rule != null && !settings.section("rule").field("type", "quickest").text().equals(rule)) {
      settings = settings.with("rule", Spec.EMPTY.with("type", rule));
    }
    if (alpha != null) {
      settings =
          settings.with("rule", settings.section("rule").without("lambda").with("alpha", alpha));
    }
    return SettingsOptions.set(
        SettingsOptions.set(settings, "fit.excludeSeasons", excluded),
        "fit.minimumCases",
        minimumCases);
  }
}
