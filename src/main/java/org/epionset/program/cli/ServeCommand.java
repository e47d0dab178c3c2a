package org.epionset.program.cli;

import java.util.List;
import org.epionset.edge.config.Settings;
import org.epionset.engine.settings.Spec;
import org.epionset.program.cli.option.KafkaOptions;
import org.epionset.program.cli.option.MapOption;
import org.epionset.program.cli.option.RegionsOption;
import org.epionset.program.cli.option.SettingsOptions;
import org.epionset.program.serve.LivePage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Serve the live page and its JSON API.")
final class ServeCommand implements Runnable, SettingsOptions.Flags {
  @CommandLine.Spec private CommandSpec command;

  @Option(names = "--port", paramLabel = "N", description = "Default: 8080; 0 takes any free one.")
  private @Nullable Integer port;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description =
          "Default: 127.0.0.1. Any other needs the setting serve.password, or --proxy-host.")
  private @Nullable String bind;

  @Option(
      names = "--proxy-host",
      paramLabel = "NAME",
      description =
          "A proxy in front is reached under this name, and decides who may look. Repeatable.")
  private @Nullable List<String> proxyHosts;

  @Mixin private MapOption map;
  @Mixin private KafkaOptions kafka;
  @Mixin private RegionsOption regions;
  @Mixin private SettingsOptions settingsFile;

  @Override
  public void run() {
    Settings settings = settingsFile.read(kafka, regions, this);
    try (LivePage page = LivePage.start(settings, map.read())) {
      command
          .commandLine()
          .getErr()
          .println("The live page is at " + page.address() + ". Stop with Ctrl-C.");
      page.await();
    }
  }

  @Override
  public Spec applyTo(Spec settings) {
    Spec given = SettingsOptions.set(settings, "serve.port", port);
    return SettingsOptions.set(
        SettingsOptions.set(given, "serve.bind", bind), "serve.proxyHosts", proxyHosts);
  }
}
