package org.epionset.engine.plugin.score;

import java.util.List;
import java.util.stream.Stream;
import org.epionset.engine.plugin.view.Explanation;

/** A method in a backtest, with the alpha that it is held to; NaN where it has none. */
public record Method(String name, double alpha) {
  /** The name of our own watches among the methods. */
  public static final String OURS = "epionset";

  /** Our own watch at the alphas that a backtest offers a choice of. */
  public static final List<Method> SWEEP =
      Stream.of(0.01, 0.02, 0.05, 0.1, 0.2).map(each -> new Method(OURS, each)).toList();

  /** Its name on a page. */
  public String title() {
    return switch (name) {
      case OURS -> "EpiOnset";
      case "mem" -> "Moving Epidemic Method";
      case "shiryaev-roberts" -> "Shiryaev-Roberts";
      case "growth" -> "Growth rule";
      case "constant" -> "Constant threshold";
      case "cusum" -> "CUSUM";
      default -> Explanation.capital(name);
    };
  }
}
