package org.epionset.program.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.epionset.BadInputException;
import org.epionset.edge.config.JsonText;
import org.epionset.edge.config.ProblemSpec;
import org.epionset.math.simulation.Estimate;
import org.epionset.math.simulation.Simulation;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    description = "Measure a spec's rule on seasons drawn from its own prior and model.")
final class SimulateCommand implements Runnable {
  private static final int FEWEST_SEASONS = 100;
  private static final int MOST_SEASONS = 100_000_000;

  @CommandLine.Spec private CommandSpec command;

  @Parameters(paramLabel = "SPEC", description = "A YAML or JSON file with a model and a rule.")
  private Path file;

  @Option(names = "--seasons", paramLabel = "N", description = "How many (default: 100000).")
  private int seasons = 100_000;

  @Option(names = "--seed", paramLabel = "N", description = "Of the random draws (default: 1).")
  private long seed = 1;

  @Option(names = "--format", description = "text (default), or json for one line.")
  private SolveCommand.Format format = SolveCommand.Format.TEXT;

  @Override
  public void run() {
    if (seasons < FEWEST_SEASONS || seasons > MOST_SEASONS) {
      throw new BadInputException(
          "--seasons must be from " + FEWEST_SEASONS + " to " + MOST_SEASONS + ", not " + seasons);
    }
    ProblemSpec spec = ProblemSpec.read(file);
    Simulation simulation = spec.apply((model, rule) -> Simulation.run(model, rule, seasons, seed));
    PrintWriter out = command.commandLine().getOut();
    if (format == SolveCommand.Format.JSON) {
      out.println(JsonText.of(tree(spec, simulation)));
    } else {
      print(simulation, out);
    }
  }

  private Map<String, Object> tree(ProblemSpec spec, Simulation simulation) {
    Map<String, Object> measured = new LinkedHashMap<>();
    simulation.measured().forEach((rule, figures) -> measured.put(rule, tree(figures)));
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("spec", file.toString());
    tree.put("rule", spec.rule().name());
    tree.put("seasons", seasons);
    tree.put("seed", seed);
    tree.put("stated", simulation.stated());
    tree.put("measured", measured);
    return tree;
  }

  private static Map<String, Object> tree(Map<String, Estimate> figures) {
    Map<String, Object> tree = new LinkedHashMap<>();
    figures.forEach(
        (name, estimate) -> {
          Map<String, Double> pair = new LinkedHashMap<>();
          pair.put("mean", estimate.mean());
          pair.put("standardError", estimate.standardError());
          tree.put(name, pair);
        });
    return tree;
  }

  private void print(Simulation simulation, PrintWriter out) {
    List<String> rules = List.copyOf(simulation.measured().keySet());
    List<Map<String, Estimate>> columns = List.copyOf(simulation.measured().values());
    out.printf("%d seasons, seed %d; standard errors in brackets%n%n", seasons, seed);
    out.printf("%-28s%8s", "", "stated");
    rules.forEach(rule -> out.printf("%19s", rule));
    out.println();
    for (String figure : columns.get(0).keySet()) {
      Double stated = simulation.stated().get(figure);
      out.printf("%-28s%8s", figure, stated == null ? "" : shown(stated));
      for (Map<String, Estimate> column : columns) {
        Estimate estimate = column.get(figure);
        if (estimate != null) {
          out.printf("%19s", shown(estimate.mean()) + " (" + shown(estimate.standardError()) + ")");
        }
      }
      out.println();
    }
    if (rules.size() > 1) {
      out.println();
      out.println("Each rival has the lowest constant threshold that keeps to the stated");
      out.println("false-alarm probability on other seasons. Delays are in periods; extraDelay is");
      out.println("a rival's less quickest's, on the same seasons.");
    }
  }

  private static String shown(double value) {
    return String.format(Locale.ROOT, "%.4f", value);
  }
}
