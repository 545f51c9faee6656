package org.spinrig.opcua.internal;

import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.TimeoutException;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.spinrig.devices.internal.DeviceException;

/** OPC UA's status codes and values, in a user's words. */
final class Statuses {
  private Statuses() {}

  static String name(StatusCode status) {
    return StatusCodes.lookup(status.getValue() & 0xFFFF0000L)
        .map(words -> words[0])
        .orElse(String.format(Locale.ROOT, "status 0x%08X", status.getValue()));
  }

  static String cause(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof TimeoutException) {
      return "no answer in time: is its cable pulled, or its power off?";
    }
    return root instanceof IOException
        ? String.valueOf(root.getMessage())
        : UaException.extractStatusCode(failure)
            .map(Statuses::name)
            .orElse(String.valueOf(root.getMessage()));
  }

  /** True counts as 1. Anything but good quality is refused. */
  static double number(String label, Node node, DataValue value) {
    if (!value.getStatusCode().isGood()) {
      throw new DeviceException(label, node + " has bad quality: " + name(value.getStatusCode()));
    }
    Object held = value.getValue().getValue();
    if (held instanceof Boolean on) {
      return on ? 1 : 0;
    }
    if (held instanceof Number number) {
      return number.doubleValue();
    }
    throw new DeviceException(label, node + " holds neither a number nor true or false");
  }
}
