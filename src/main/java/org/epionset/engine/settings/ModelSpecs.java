package org.epionset.engine.settings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.epionset.math.model.Binomial;
import org.epionset.math.model.Chain;
import org.epionset.math.model.Depleting;
import org.epionset.math.model.Exposure;
import org.epionset.math.model.Family;
import org.epionset.math.model.Gaussian;
import org.epionset.math.model.Levelled;
import org.epionset.math.model.LogNormal;
import org.epionset.math.model.ModelParameters;
import org.epionset.math.model.NegativeBinomial;
import org.epionset.math.model.Regime;
import org.jspecify.annotations.Nullable;

/** Models as settings, specs and stored plans spell them. */
public final class ModelSpecs {
  public static final String COUNTS = "negative-binomial";
  public static final String RATES = "log-normal";

  private static final int MOST_CANDIDATES = 16;
  private static final int MOST_STATES = 100;
  private static final Map<String, Function<Spec, Family>> FAMILIES =
      Map.of(
          "binomial",
          spec -> new Binomial(population(spec)),
          "gaussian",
          spec -> new Gaussian(population(spec)),
          COUNTS,
          spec ->
              new NegativeBinomial(
                  spread(levelled(spec, "size"), true), persistence(spec), exposure(spec)),
          RATES,
          spec ->
              new LogNormal(
                  spread(levelled(spec, "sigma"), false), persistence(spec), exposure(spec)),
          "chain",
          ModelSpecs::chain);

  private ModelSpecs() {}

  public static ModelParameters read(Spec spec) {
    Family family = spec.field("type").choice(FAMILIES).apply(spec);
    return new ModelParameters(
        family,
        candidates(spec, family, "before"),
        candidates(spec, family, "during"),
        spec.has("after") ? regime(spec.field("after"), family) : null);
  }

  public static Spec write(ModelParameters model) {
    Map<String, @Nullable Object> tree = new HashMap<>();
    Family family = model.family();
    if (family instanceof Levelled levelled) {
      tree.put("type", family.countsCases() ? COUNTS : RATES);
      tree.put(family.countsCases() ? "size" : "sigma", levelled.spread());
      tree.put("persistence", levelled.persistence() > 0 ? levelled.persistence() : null);
      tree.put("denominator", levelled.exposure().typical());
      tree.put("perDenominator", levelled.exposure().perDenominator() ? null : false);
    } else if (family instanceof Depleting depleting) {
      tree.put("type", family instanceof Binomial ? "binomial" : "gaussian");
      tree.put("population", depleting.population());
    } else {
      tree.put("type", "chain");
      tree.put("start", ((Chain) family).start());
    }
    Map.of("before", model.before(), "during", model.during())
        .forEach(
            (key, regimes) -> {
              List<Object> all = regimes.stream().map(ModelSpecs::plain).toList();
              tree.put(
                  all.size() == 1 ? key : key + "Candidates", all.size() == 1 ? all.get(0) : all);
            });
    tree.put("after", model.after() == null ? null : plain(model.after()));
    return Spec.ofKnown(tree);
  }

  private static Object plain(Regime regime) {
    return regime.transitions().isEmpty() ? regime.value() : regime.transitions();
  }

  private static Spec only(Spec spec, String... own) {
    List<String> keys =
        new ArrayList<>(
            List.of("type", "before", "during", "after", "beforeCandidates", "duringCandidates"));
    keys.addAll(List.of(own));
    return spec.only(keys);
  }

  private static Spec levelled(Spec spec, String spread) {
    return only(spec, spread, "persistence", "denominator", "perDenominator");
  }

  private static int population(Spec spec) {
    return only(spec, "population").field("population").integer(1, 2_000_000_000);
  }

  public static double spread(Spec spec, boolean counts) {
    return counts ? spec.field("size").within(0.01, 1e9) : spec.field("sigma").within(1e-4, 5);
  }

  public static double persistence(Spec spec) {
    return spec.field("persistence", 0).within(0, 0.95);
  }

  public static Exposure exposure(Spec spec) {
    boolean perDenominator = spec.field("perDenominator", true).flag();
    if (spec.has("denominator") && !perDenominator) {
      throw spec.refusal("a denominator has no use with perDenominator: false");
    }
    return new Exposure(
        spec.number("denominator", field -> field.within(1e-12, 1e12)), perDenominator);
  }

  private static Chain chain(Spec spec) {
    Field first = fields(only(spec, "start"), "before").get(0);
    int size = first.items().size();
    if (size < 1 || size > MOST_STATES) {
      throw first.refusal("needs 1 to " + MOST_STATES + " rows");
    }
    return new Chain(size, spec.field("start", 0).integer(0, size - 1));
  }

  private static List<Regime> candidates(Spec spec, Family family, String regime) {
    return fields(spec, regime).stream().map(field -> regime(field, family)).toList();
  }

  private static List<Field> fields(Spec spec, String regime) {
    String plural = regime + "Candidates";
    if (!spec.has(plural)) {
      return List.of(spec.field(regime));
    }
    if (spec.has(regime)) {
      throw spec.refusal("give " + regime + " or " + plural + ", not both");
    }
    List<Field> items = spec.field(plural).items();
    if (items.isEmpty() || items.size() > MOST_CANDIDATES) {
      throw spec.field(plural).refusal("needs 1 to " + MOST_CANDIDATES + " entries");
    }
    return items;
  }

  private static Regime regime(Field field, Family family) {
    if (family instanceof Chain chain) {
      return new Regime(
          Double.NaN,
          field.items(chain.size()).stream().map(row -> chances(row, chain.size())).toList());
    }
    return Regime.of(
        family instanceof Levelled levelled
            ? field.number(levelled::holds, Levelled.LEVELS)
            : field.openProbability());
  }

  private static List<Double> chances(Field row, int size) {
    List<Double> chances = row.items(size).stream().map(Field::probability).toList();
    double total = chances.stream().mapToDouble(Double::doubleValue).sum();
    if (Math.abs(total - 1) > 1e-4) {
      throw row.refusal("must add up to 1, not " + total);
    }
    return chances;
  }
}
