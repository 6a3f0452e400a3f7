package shingo.testing;

import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Checks the failures after each of JUnit's tests. JUnit finds it as a service. */
public final class AgentFailureExtension implements AfterEachCallback, AfterAllCallback {
  static {
    LoggedFailures.clear();
  }

  @Override
  public void afterEach(ExtensionContext context) {
    LoggedFailures.check(context.getRequiredTestMethod().isAnnotationPresent(AgentFails.class));
  }

  /** A class may make runs outside its tests. */
  @Override
  public void afterAll(ExtensionContext context) {
    LoggedFailures.check(false);
  }
}
