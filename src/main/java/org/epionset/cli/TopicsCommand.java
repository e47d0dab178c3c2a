package org.epionset.cli;

import java.io.PrintWriter;
import java.util.List;
import org.epionset.UnavailableException;
import org.epionset.cli.option.KafkaOptions;
import org.epionset.cli.option.SettingsOptions;
import org.epionset.job.kafka.Topics;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(
    name = "topics",
    description = "Create the missing topics, and check the others' compaction and retention.")
final class TopicsCommand implements Runnable {
  @CommandLine.Spec private CommandSpec command;

  @Option(names = "--check", description = "Create nothing.")
  private boolean checkOnly;

  @Mixin private KafkaOptions kafka;
  @Mixin private SettingsOptions settingsFile;

  @Override
  public void run() {
    PrintWriter out = command.commandLine().getOut();
    List<Topics.Finding> findings = Topics.check(settingsFile.read(kafka).kafka(), !checkOnly);
    for (Topics.Finding finding : findings) {
      String fit = finding.created() ? "created" : "in order";
      out.println(
          finding.topic()
              + ": "
              + (finding.faults().isEmpty() ? fit : String.join(". ", finding.faults())));
    }
    out.flush();
    if (findings.stream().anyMatch(finding -> !finding.faults().isEmpty())) {
      throw new UnavailableException(
          "not every topic is fit for use; existing topics were left as they are");
    }
  }
}
