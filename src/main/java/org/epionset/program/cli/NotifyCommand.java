package org.epionset.program.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.engine.settings.Spec;
import org.epionset.program.cli.option.KafkaOptions;
import org.epionset.program.cli.option.SettingsOptions;
import org.epionset.program.live.Workers;
import org.epionset.program.notify.Notifier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(
    name = "notify",
    description = "Deliver the alarms to a webhook or to Prometheus Alertmanager.")
final class NotifyCommand implements Callable<Integer>, SettingsOptions.Flags {
  @CommandLine.Spec private CommandSpec command;

  @Option(
      names = "--webhook",
      paramLabel = "URL",
      description = "Post each new record there, as JSON.")
  private @Nullable String webhook;

  @Option(
      names = "--alertmanager",
      paramLabel = "URL",
      description =
          "Keep an alert there for each open signal, and each silent or unwatched series."
              + " Repeatable.")
  private @Nullable List<String> alertmanagers;

  @Option(
      names = "--indicator",
      paramLabel = "NAME",
      description = "Only this indicator. Repeatable.")
  private @Nullable List<String> indicators;

  @Option(names = "--region", paramLabel = "NAME", description = "Only this region. Repeatable.")
  private @Nullable List<String> regions;

  @Option(
      names = "--kind",
      split = ",",
      paramLabel = "KIND",
      description =
          "Only these kinds of event, such as RISE, with their retractions; or SILENT, UNWATCHED,"
              + " UNCALIBRATED and EXPIRING.")
  private @Nullable List<String> kinds;

  @Option(
      names = "--page",
      paramLabel = "URL",
      description = "The live page, for links. Default: http://127.0.0.1:8080/.")
  private @Nullable String page;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description =
          "Keep the webhook's progress under this name, so that it survives a change of URL or"
              + " selection.")
  private @Nullable String name;

  @Option(
      names = "--digest",
      paramLabel = "WHEN",
      description =
          "Post the list of signals at these times, and no single records, as in 'Mon 08:00"
              + " Europe/Berlin'.")
  private @Nullable String digest;

  @Option(
      names = "--history",
      description = "At a webhook's first start, also post what the topic holds already.")
  private boolean history;

  @Option(
      names = "--form",
      paramLabel = "FORM",
      description =
          "The webhook's body: json, slack, teams, google-chat or discord. Default: json.")
  private @Nullable String form;

  @Option(
      names = "--resend",
      description = "Also post again what the webhook has refused for good.")
  private boolean resend;

  @Option(names = "--test", description = "Send a test message, and end.")
  private boolean test;

  @Mixin private KafkaOptions kafka;
  @Mixin private SettingsOptions settingsFile;

  @Override
  public Integer call() throws InterruptedException {
    PrintWriter err = command.commandLine().getErr();
    Settings settings = settingsFile.read(kafka, this);
    Notifier notifier = new Notifier(settings);
    if (test) {
      return notifier.test(err::println) ? 0 : 1;
    }
    try (Workers workers = new Workers()) {
      notifier.start(workers, history, resend, err::println);
      err.println("Delivering " + settings.kafka().name(Topic.ALARMS) + ". Stop with Ctrl-C.");
      workers.await();
    }
    return 0;
  }

  @Override
  public Spec applyTo(Spec settings) {
    Spec given = SettingsOptions.set(settings, "notify.webhook", webhook);
    given = SettingsOptions.set(given, "notify.alertmanagers", alertmanagers);
    given = SettingsOptions.set(given, "notify.indicators", indicators);
    given = SettingsOptions.set(given, "notify.regions", regions);
    given = SettingsOptions.set(given, "notify.kinds", kinds);
    given = SettingsOptions.set(given, "notify.page", page);
    given = SettingsOptions.set(given, "notify.form", form);
    given = SettingsOptions.set(given, "notify.digest", digest);
    return SettingsOptions.set(given, "notify.name", name);
  }
}
