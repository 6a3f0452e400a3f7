package shingo.report.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import shingo.sim.harness.RunSpec;

/** A digest of all that a run's result follows from. Runs with the same key are the same run. */
public record RunKey(String digest) {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS);

  /**
   * The inputs are whatever else matters: the releases, the build, and the digests of the files.
   */
  public static RunKey of(RunSpec spec, Map<String, Object> settings, List<String> inputs) {
    try {
      byte[] all =
          JSON.writeValueAsBytes(
              List.of(
                  spec.controller().name(),
                  spec.controller().label(),
                  spec.seed(),
                  settings,
                  inputs));
      return new RunKey(
          HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(all), 0, 16));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }
}
