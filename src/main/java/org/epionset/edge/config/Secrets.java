package org.epionset.edge.config;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.config.ConfigData;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.ConfigTransformer;
import org.apache.kafka.common.config.provider.ConfigProvider;
import org.apache.kafka.common.config.provider.DirectoryConfigProvider;
import org.apache.kafka.common.config.provider.EnvVarConfigProvider;
import org.apache.kafka.common.config.provider.FileConfigProvider;
import org.epionset.BadInputException;
import org.epionset.engine.settings.Field;
import org.epionset.engine.settings.Spec;

/**
 * References to secrets: ${env:NAME}, ${dir:/folder:file} and ${file:/file.properties:key}. A value
 * loses its final line break, which a file or a Kubernetes secret made from one usually has.
 */
public final class Secrets {
  static final Map<String, Class<? extends ConfigProvider>> PROVIDERS =
      Map.of(
          "env",
          FromEnvironment.class,
          "dir",
          FromDirectory.class,
          "file",
          FileConfigProvider.class);

  private static final Pattern REFERENCE = Pattern.compile("\\$\\{(env|dir|file):[^}]*}");

  /** Public, because Kafka's clients create it from its class name. */
  public static final class FromEnvironment extends EnvVarConfigProvider {
    @Override
    public ConfigData get(String path, Set<String> keys) {
      return withoutLineBreaks(super.get(path, keys));
    }
  }

  /** Public, because Kafka's clients create it from its class name. */
  public static final class FromDirectory extends DirectoryConfigProvider {
    @Override
    public ConfigData get(String path, Set<String> keys) {
      return withoutLineBreaks(super.get(path, keys));
    }
  }

  private Secrets() {}

  /** The text with its references filled in. A refusal names the setting and the reference only. */
  public static String resolve(String text, String setting) {
    Map<String, ConfigProvider> providers =
        Map.of(
            "env",
            new FromEnvironment(),
            "dir",
            new FromDirectory(),
            "file",
            new FileConfigProvider());
    providers.values().forEach(provider -> provider.configure(Map.of()));
    return REFERENCE
        .matcher(text)
        .replaceAll(
            match -> {
              String reference = match.group();
              String value;
              try {
                value =
                    new ConfigTransformer(providers)
                        .transform(Map.of(setting, reference))
                        .data()
                        .getOrDefault(setting, reference);
              } catch (ConfigException unreadable) {
                value = reference;
              }
              if (value.equals(reference)) {
                throw new BadInputException(
                    setting + " needs " + reference + ", which is not set or cannot be read");
              }
              return Matcher.quoteReplacement(value);
            });
  }

  /** The Authorization header for user:password. */
  public static String basicAuthorization(String login) {
    return "Basic " + Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8));
  }

  /** A secret setting's text. Unlike the usual refusal, this one does not quote the value. */
  static String text(Spec section, String key) {
    Field field = section.field(key);
    try {
      return field.text();
    } catch (BadInputException e) {
      throw field.refusal("must be a single value; put it in quotes");
    }
  }

  /** A section that may hold secrets. Its refusal does not quote the value either. */
  static Spec section(Spec parent, String key) {
    try {
      return parent.section(key);
    } catch (BadInputException e) {
      throw parent.field(key).refusal("must be a set of keys and values");
    }
  }

  private static ConfigData withoutLineBreaks(ConfigData data) {
    Map<String, String> values = new HashMap<>(data.data());
    values.replaceAll((key, value) -> value.replaceFirst("[\r\n]+\\z", ""));
    return new ConfigData(values, data.ttl());
  }
}
