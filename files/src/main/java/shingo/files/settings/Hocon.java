package shingo.files.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigSyntax;
import java.io.File;
import java.net.URL;
import java.util.List;
import shingo.files.input.BadInputException;

/** Parses HOCON that cannot reach beyond its own text. */
public final class Hocon {
  private Hocon() {}

  /** Complaints name {@code source}, which is a file or a flag. */
  public static Config parse(String text, String source) {
    // Substitutions can grow without bound, and would read the environment.
    List<String> lines = text.contains("${") ? text.lines().toList() : List.of();
    for (int line = 0; line < lines.size(); line++) {
      if (lines.get(line).replaceFirst("(#|//).*", "").contains("${")) {
        throw bad(source, line + 1, "substitutions are not supported. Write the value itself.");
      }
    }
    var slips = new HoconSlips(text);
    try {
      Config config =
          ConfigFactory.parseString(
                  text,
                  ConfigParseOptions.defaults()
                      .setOriginDescription(source)
                      .setSyntax(ConfigSyntax.CONF)
                      .setIncluder(new NoIncludes(source)))
              .resolve(ConfigResolveOptions.noSystem());
      slips
          .repeats()
          .forEach(
              slip -> SettingsWarnings.give(source + ":" + slip.line() + ": " + slip.advice()));
      return config;
    } catch (ConfigException e) {
      HoconSlips.Slip slip = slips.cause().orElse(null);
      if (slip != null) {
        throw bad(source, slip.line(), slip.advice());
      }
      ConfigOrigin origin = e.origin();
      String cause =
          String.valueOf(e.getMessage())
              .replace(origin == null ? "" : origin.description() + ": ", "")
              .replaceFirst(" \\(if you intended.*", "");
      throw bad(
          source,
          origin == null ? 0 : origin.lineNumber(),
          "this is not valid HOCON (" + cause + "). Mend it there.");
    } catch (StackOverflowError e) {
      throw bad(source, 0, "its braces nest too deeply. Settings nest three deep at most.");
    }
  }

  /** JSON has no includes and no substitutions, so a text in it may hold anything. */
  static Config parseJson(String text, String source) {
    try {
      return ConfigFactory.parseString(
          text,
          ConfigParseOptions.defaults().setOriginDescription(source).setSyntax(ConfigSyntax.JSON));
    } catch (ConfigException | StackOverflowError e) {
      throw bad(source, 0, "they cannot be read. Give every machine the same release.");
    }
  }

  private static BadInputException bad(String source, int line, String cause) {
    return new BadInputException(source + (line > 0 ? ":" + line : "") + ": " + cause);
  }

  /** An include could fetch from the web, and would hide where a setting came from. */
  private record NoIncludes(String source)
      implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String what) {
      throw new BadInputException(
          source
              + ": it includes "
              + what
              + ", and includes are not supported. Put the settings in this file.");
    }

    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File what) {
      return include(context, what.toString());
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL what) {
      return include(context, what.toString());
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String what) {
      return include(context, what);
    }
  }
}
