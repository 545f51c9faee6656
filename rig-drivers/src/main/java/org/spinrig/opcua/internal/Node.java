package org.spinrig.opcua.internal;

import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.spinrig.input.internal.Value;

/** A variable of the PLC, with the name that the rig file gives it. */
record Node(String role, NodeId id) {
  static Node read(String role, Value value) {
    return new Node(
        role,
        NodeId.parseSafe(value.text().strip())
            .filter(NodeId::isNotNull)
            .orElseThrow(
                () ->
                    value.error(
                        "expected a node id such as \"ns=2;s=Lid\", found '"
                            + value.text()
                            + "'")));
  }

  @Override
  public String toString() {
    return "'" + role + "' (" + id.toParseableString() + ")";
  }
}
