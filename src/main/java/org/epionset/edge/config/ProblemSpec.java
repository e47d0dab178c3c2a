package org.epionset.edge.config;

import java.nio.file.Path;
import java.util.function.BiFunction;
import org.epionset.BadInputException;
import org.epionset.engine.settings.ModelSpecs;
import org.epionset.engine.settings.RuleSpecs;
import org.epionset.engine.settings.Spec;
import org.epionset.math.model.Model;
import org.epionset.math.rule.Rule;

/** A file with one complete model and a rule, as solve and simulate take it. */
public record ProblemSpec(Path file, Model model, Rule rule) {
  public static ProblemSpec read(Path file) {
    Spec spec = SpecText.read(file);
    try {
      spec.only("model", "rule");
      return new ProblemSpec(
          file,
          Model.of(ModelSpecs.read(spec.field("model").spec())),
          RuleSpecs.read(spec.field("rule").spec()));
    } catch (BadInputException e) {
      throw e.at(file.toString());
    }
  }

  /** Any refusal names the file. */
  public <T> T apply(BiFunction<Model, Rule, T> work) {
    try {
      return work.apply(model, rule);
    } catch (BadInputException e) {
      throw e.at(file.toString());
    }
  }
}
