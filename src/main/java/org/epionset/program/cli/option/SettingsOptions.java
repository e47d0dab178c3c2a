package org.epionset.program.cli.option;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.epionset.BadInputException;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.settings.Spec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings file, and the flags that go on top of it. */
public final class SettingsOptions {
  /** A group of flags that stand for settings. */
  public interface Flags {
    Spec applyTo(Spec settings);
  }

  @Option(names = "--settings", paramLabel = "FILE", description = "The YAML settings file.")
  private @Nullable Path file;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Any setting, such as feed.gapWait=5s. Repeatable.")
  private Map<String, String> assignments = new LinkedHashMap<>();

  public Settings read(Flags... groups) {
    return Settings.of(tree(groups));
  }

  /** Whether the file, these flags or --set give the top-level key. */
  public boolean sets(String key, Flags... groups) {
    return tree(groups).has(key);
  }

  /** Whether --set names a key of the section. */
  public boolean assigns(String section) {
    return assignments.keySet().stream().anyMatch(key -> key.startsWith(section + "."));
  }

  Spec tree(Flags... groups) {
    Spec settings = file == null ? Spec.EMPTY : SpecText.read(file);
    for (Flags flags : groups) {
      settings = flags.applyTo(settings);
    }
    for (Map.Entry<String, String> assignment : assignments.entrySet()) {
      try {
        settings =
            set(
                settings,
                assignment.getKey(),
                SpecText.fromYaml("value: " + assignment.getValue()).toTree().get("value"));
      } catch (BadInputException e) {
        throw e.at("--set " + assignment.getKey());
      }
    }
    return settings;
  }

  /** Sets the value at a dotted path, unless it is null. */
  public static Spec set(Spec settings, String path, @Nullable Object value) {
    if (value == null) {
      return settings;
    }
    int dot = path.indexOf('.');
    if (dot < 0) {
      return settings.with(
          path, value instanceof Enum<?> word ? word.name().toLowerCase(Locale.ROOT) : value);
    }
    String key = path.substring(0, dot);
    String rest = path.substring(dot + 1);
    Spec section = settings.section(key);
    // Kafka's and Flink's own keys have dots in them.
    return settings.with(
        key,
        key.equals("client") || key.equals("config")
            ? section.with(rest, value)
            : set(section, rest, value));
  }
}
