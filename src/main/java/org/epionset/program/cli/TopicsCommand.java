package org.epionset.program.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.epionset.UnavailableException;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.kafka.Rights;
import org.epionset.edge.kafka.Topics;
import org.epionset.program.cli.option.KafkaOptions;
import org.epionset.program.cli.option.SettingsOptions;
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

  @Option(
      names = "--check",
      description = "Create nothing, and fail if this login lacks a right that the job needs.")
  private boolean checkOnly;

  @Mixin private KafkaOptions kafka;
  @Mixin private SettingsOptions settingsFile;

  @Override
  public void run() {
    PrintWriter out = command.commandLine().getOut();
    KafkaSettings settings = settingsFile.read(kafka).kafka();
    List<Topics.Finding> findings = Topics.check(settings, !checkOnly);
    for (Topics.Finding finding : findings) {
      List<String> faults = new ArrayList<>(finding.faults());
      if (!finding.lackingRights().isEmpty()) {
        faults.add(
            "the job needs "
                + String.join(" and ", finding.lackingRights())
                + " on it, which this login lacks");
      }
      String fit = finding.created() ? "created" : "in order";
      fit += finding.advice().isEmpty() ? "" : "; " + finding.advice();
      out.println(finding.topic() + ": " + (faults.isEmpty() ? fit : String.join(". ", faults)));
    }
    List<String> elsewhere = checkOnly ? Rights.lackingElsewhere(settings) : List.of();
    elsewhere.forEach(right -> out.println("The job needs " + right + ", which this login lacks."));
    out.flush();
    if (findings.stream().anyMatch(finding -> !finding.faults().isEmpty())) {
      throw new UnavailableException(
          "not every topic is fit for use; existing topics were left as they are");
    }
    // Whoever creates the topics may have another login than the job.
    if (checkOnly
        && (!elsewhere.isEmpty()
            || findings.stream().anyMatch(finding -> !finding.lackingRights().isEmpty()))) {
      throw new UnavailableException(
          "this login lacks rights that the job needs; docs/operations.md lists the ACLs");
    }
  }
}
