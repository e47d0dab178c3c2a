package org.epionset.rule;

import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.epionset.rule.between.Between;
import org.epionset.rule.both.Both;
import org.epionset.rule.quickest.Quickest;
import org.epionset.rule.uncertain.Uncertain;
import org.epionset.rule.window.Window;
import org.epionset.spec.Spec;

/** The rules by name. */
public final class Rules {
  private static final Map<String, Function<Spec, Rule>> TYPES =
      Map.of(
          "quickest",
          Quickest::of,
          "window",
          Window::of,
          "between",
          Between::of,
          "both",
          Both::of,
          "uncertain",
          Uncertain::of);

  private Rules() {}

  public static Rule of(Spec spec) {
    return spec.field("type").choice(TYPES).apply(spec);
  }

  public static Set<String> names() {
    return TYPES.keySet();
  }
}
