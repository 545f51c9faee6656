package org.spinrig.plc.internal;

import java.util.List;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.server.AddressSpaceComposite;
import org.eclipse.milo.opcua.sdk.server.AddressSpaceFilter;
import org.eclipse.milo.opcua.sdk.server.ManagedAddressSpaceFragmentWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.SimpleAddressSpaceFilter;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilters;
import org.eclipse.milo.opcua.sdk.server.util.SubscriptionModel;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;

/** A program's variables as OPC UA nodes, in whatever namespaces the rig file gives them. */
final class TagSpace extends ManagedAddressSpaceFragmentWithLifecycle {
  private final SubscriptionModel subscriptions;

  TagSpace(OpcUaServer server, List<Tag> tags) {
    super(server);
    subscriptions = new SubscriptionModel(server, this);
    getLifecycleManager().addLifecycle(subscriptions);
    tags.forEach(this::add);
  }

  private void add(Tag tag) {
    NodeId id = NodeId.parse(tag.nodeId().text().strip());
    Object sample = tag.value().get();
    Set<AccessLevel> access =
        tag.writer().isPresent() ? AccessLevel.READ_WRITE : AccessLevel.READ_ONLY;
    UaVariableNode node =
        new UaVariableNode.UaVariableNodeBuilder(getNodeContext())
            .setNodeId(id)
            .setBrowseName(new QualifiedName(id.getNamespaceIndex(), tag.nodeId().key()))
            .setDisplayName(LocalizedText.english(tag.nodeId().key()))
            .setDataType(
                sample instanceof Boolean
                    ? NodeIds.Boolean
                    : sample instanceof Float ? NodeIds.Float : NodeIds.Int16)
            .setAccessLevel(access)
            .setUserAccessLevel(access)
            .build();
    node.getFilterChain()
        .addLast(
            AttributeFilters.getSetValue(
                context ->
                    new DataValue(
                        new Variant(tag.value().get()),
                        tag.isGood().getAsBoolean()
                            ? StatusCode.GOOD
                            : new StatusCode(StatusCodes.Bad_SensorFailure)),
                (context, written) ->
                    tag.writer().ifPresent(writer -> writer.accept(number(written)))));
    getNodeManager().addNode(node);
  }

  private static double number(DataValue written) {
    Object value = written.getValue().getValue();
    return value instanceof Number number
        ? number.doubleValue()
        : value instanceof Boolean on && on ? 1 : 0;
  }

  @Override
  public AddressSpaceFilter getFilter() {
    return SimpleAddressSpaceFilter.create(getNodeManager()::containsNode);
  }

  @Override
  protected void registerWithComposite(AddressSpaceComposite composite) {
    composite.registerFirst(this);
  }

  @Override
  public void onDataItemsCreated(List<DataItem> items) {
    subscriptions.onDataItemsCreated(items);
  }

  @Override
  public void onDataItemsModified(List<DataItem> items) {
    subscriptions.onDataItemsModified(items);
  }

  @Override
  public void onDataItemsDeleted(List<DataItem> items) {
    subscriptions.onDataItemsDeleted(items);
  }

  @Override
  public void onMonitoringModeChanged(List<MonitoredItem> items) {
    subscriptions.onMonitoringModeChanged(items);
  }
}
