package org.spinrig.scada.internal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.core.ValueRanks;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.identity.Identity;
import org.eclipse.milo.opcua.sdk.server.methods.AbstractMethodInvocationHandler;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;
import org.spinrig.bench.internal.Refusal;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.input.internal.InputException;

/** A method that takes and gives text, for the callers that it allows. */
final class TextMethod extends AbstractMethodInvocationHandler {
  private final List<String> inputs;
  private final List<String> outputs;
  private final Predicate<Optional<String>> allows;
  private final BiFunction<String, List<String>, List<String>> action;

  /** {@code allows} and {@code action} are given the user, who is empty if anonymous. */
  TextMethod(
      UaMethodNode node,
      List<String> inputs,
      List<String> outputs,
      Predicate<Optional<String>> allows,
      BiFunction<String, List<String>, List<String>> action) {
    super(node);
    this.inputs = inputs;
    this.outputs = outputs;
    this.allows = allows;
    this.action = action;
  }

  @Override
  public Argument[] getInputArguments() {
    return texts(inputs);
  }

  @Override
  public Argument[] getOutputArguments() {
    return texts(outputs);
  }

  private static Argument[] texts(List<String> names) {
    return names.stream()
        .map(
            name ->
                new Argument(
                    name, NodeIds.String, ValueRanks.Scalar, null, LocalizedText.english(name)))
        .toArray(Argument[]::new);
  }

  @Override
  protected Variant[] invoke(InvocationContext context, Variant[] given) throws UaException {
    Optional<String> user =
        context
            .getSession()
            .map(Session::getIdentity)
            .filter(Identity.UsernameIdentity.class::isInstance)
            .map(identity -> ((Identity.UsernameIdentity) identity).getUsername());
    if (!allows.test(user)) {
      throw new UaException(StatusCodes.Bad_UserAccessDenied);
    }
    try {
      return action
          .apply(
              user.orElse(""),
              Stream.of(given).map(each -> Objects.toString(each.getValue(), "")).toList())
          .stream()
          .map(Variant::new)
          .toArray(Variant[]::new);
    } catch (InputException e) {
      throw new UaException(StatusCodes.Bad_InvalidArgument, e);
    } catch (Refusal | DeviceException e) {
      throw new UaException(StatusCodes.Bad_InvalidState, e);
    }
  }
}
