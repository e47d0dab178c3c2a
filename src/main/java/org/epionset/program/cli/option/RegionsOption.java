package org.epionset.program.cli.option;

import org.epionset.engine.settings.Spec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The user's table of regions. */
public final class RegionsOption implements SettingsOptions.Flags {
  @Option(
      names = "--regions",
      paramLabel = "FILE",
      description =
          "Also watch areas: a table of region, parent and optionally population and name.")
  private @Nullable String file;

  @Override
  public Spec applyTo(Spec settings) {
    return SettingsOptions.set(settings, "feed.regions", file);
  }
}
