package org.epionset.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.epionset.BadInputException;
import org.epionset.model.Model;
import org.epionset.rule.Effort;
import org.epionset.rule.Rule;
import org.epionset.rule.Rules;
import org.epionset.rule.Signal;
import org.epionset.rule.Solution;
import org.epionset.spec.Spec;
import org.epionset.wire.SpecText;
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

  private record Problem(Path file, String type, Model model, Rule rule) {
    static Problem read(Path file) {
      Spec spec = SpecText.read(file);
      try {
        spec.only("model", "rule");
        Model model = Model.of(spec.field("model").spec());
        Spec rule = spec.field("rule").spec();
        return new Problem(file, rule.field("type").text(), model, Rules.of(rule));
      } catch (BadInputException e) {
        throw e.at(file.toString());
      }
    }

    Solution solve() {
      try {
        return rule.solve(model, Effort.FINE);
      } catch (BadInputException e) {
        throw e.at(file.toString());
      }
    }
  }

  @Override
  public void run() {
    PrintWriter out = command.commandLine().getOut();
    for (Problem problem : files.stream().map(Problem::read).toList()) {
      Solution solution = problem.solve();
      if (solution.table().opening() != Signal.NONE) {
        command.commandLine().getErr().println("epionset: " + problem.file() + ": " + AT_ONCE);
      }
      Map<String, Object> result = new LinkedHashMap<>();
      result.put("spec", problem.file().toString());
      result.put("rule", problem.type());
      result.putAll(solution.figures());
      if (format == Format.JSON) {
        out.println(SpecText.toJson(result));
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
