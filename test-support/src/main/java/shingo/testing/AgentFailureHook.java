package shingo.testing;

import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** Checks the failures after each of jqwik's properties. jqwik finds it as a service. */
public final class AgentFailureHook implements AroundPropertyHook {
  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    LoggedFailures.clear();
    PropertyExecutionResult result = property.execute();
    try {
      LoggedFailures.check(context.targetMethod().isAnnotationPresent(AgentFails.class));
      return result;
    } catch (AssertionError e) {
      result.throwable().ifPresent(e::addSuppressed);
      return result.mapToFailed(e);
    }
  }
}
