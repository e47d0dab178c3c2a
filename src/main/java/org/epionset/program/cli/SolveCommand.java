package org.epionset.program.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.epionset.edge.config.JsonText;
import org.epionset.edge.config.ProblemSpec;
import org.epionset.math.rule.Effort;
import org.epionset.math.rule.Signal;
import org.epionset.math.rule.Solution;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Solve specs and show what each rule achieves.")
final class SolveCommand implements Runnable {
  private static final String AT_ONCE =
      "with this prior the best alarm comes before any count, and the figures are for that alarm;"
          + " a stream raises it at the first usable count";

  enum Format {
    TEXT,
    JSON
  }

  @CommandLine.Spec private CommandSpec command;

  @Parameters(
      arity = "1..*",
      paramLabel = "SPEC",
      description = "A YAML or JSON file with a model and a rule.")
  private List<Path> files;

  @Option(names = "--format", description = "text (default), or json for one line per spec.")
  private Format format = Format.TEXT;

  @Override
  public void run() {
    PrintWriter out = command.commandLine().getOut();
    for (ProblemSpec problem : files.stream().map(ProblemSpec::read).toList()) {
      Solution solution = problem.apply((model, rule) -> rule.solve(model, Effort.FINE));
      if (solution.table().opening() != Signal.NONE) {
        command.commandLine().getErr().println("epionset: " + problem.file() + ": " + AT_ONCE);
      }
      Map<String, Object> result = new LinkedHashMap<>();
      result.put("spec", problem.file().toString());
      result.put("rule", problem.rule().name());
      result.putAll(solution.figures());
      if (format == Format.JSON) {
        out.println(JsonText.of(result));
      } else {
        result.forEach((name, value) -> out.printf("%-30s%s%n", name, shown(value)));
        out.println();
      }
      out.flush();
    }
  }

  private static Object shown(Object value) {
    return value instanceof Double number ? String.format(Locale.ROOT, "%.5g", number) : value;
  }
}
