package org.spinrig.scada.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.ManagedNamespaceWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaFolderNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilters;
import org.eclipse.milo.opcua.sdk.server.util.SubscriptionModel;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.spinrig.access.internal.Users;
import org.spinrig.bench.internal.Desk;
import org.spinrig.bench.internal.Prompts;
import org.spinrig.bench.internal.TestRun;
import org.spinrig.safety.internal.Approaches;
import org.spinrig.sequencer.internal.Progress;
import org.spinrig.sequencer.internal.Sequencer;
import org.spinrig.units.internal.Speeds;

/** The nodes, which docs/console.md lists. A value that is not being measured has a bad status. */
final class StandSpace extends ManagedNamespaceWithLifecycle {
  private static final String URI = "urn:spinrig:stand";

  private final Desk desk;
  private final SubscriptionModel subscriptions;
  private final UaFolderNode stand;

  StandSpace(OpcUaServer server, Desk desk, Optional<Users> users) {
    super(server, URI);
    this.desk = desk;
    subscriptions = new SubscriptionModel(server, this);
    getLifecycleManager().addLifecycle(subscriptions);
    stand =
        new UaFolderNode(
            getNodeContext(),
            newNodeId("Stand"),
            newQualifiedName("Stand"),
            LocalizedText.english("Stand"));
    getLifecycleManager()
        .addStartupTask(
            () -> {
              getNodeManager().addNode(stand);
              stand.addReference(
                  new Reference(
                      stand.getNodeId(),
                      NodeIds.Organizes,
                      NodeIds.ObjectsFolder.expanded(),
                      false));
              addLiveValues();
              addLastVerdict();
              addMethods(users);
            });
  }

  private void addLiveValues() {
    variable("State", NodeIds.String, () -> Optional.of(desk.state().word()));
    variable("Simulated", NodeIds.Boolean, () -> Optional.of(desk.simulated()));
    variable("RunId", NodeIds.String, () -> desk.run().map(run -> run.order().info().id()));
    variable("Sequence", NodeIds.String, () -> desk.run().map(run -> run.order().plan().name()));
    variable("Serial", NodeIds.String, () -> desk.run().map(run -> run.order().info().serial()));
    variable(
        "Prompt",
        NodeIds.String,
        () ->
            Optional.of(
                desk.run().flatMap(TestRun::prompt).map(Prompts.Prompt::question).orElse("")));
    variable(
        "Step",
        NodeIds.String,
        () -> desk.live().flatMap(TestRun::progress).map(Progress::activity));
    figure("Time_s", run -> run.progress().map(Progress::time));
    figure("Speed_rpm", run -> run.progress().map(now -> Speeds.rpm(now.speed())));
    figure("Setpoint_rpm", run -> run.progress().map(now -> Speeds.rpm(now.setpoint())));
    figure(
        "Displacement_um",
        run ->
            run.approaches().latest(Approaches.Kind.DISPLACEMENT).map(Approaches.Approach::value));
    figure(
        "Amplitude1X_um",
        run ->
            run.progress()
                .flatMap(now -> run.monitor().orElseThrow().reading(now.time()))
                .map(
                    reading ->
                        IntStream.range(0, reading.vectors().probes())
                            .mapToDouble(probe -> reading.oneX(probe).norm())
                            .max()
                            .orElseThrow()));
  }

  private void addLastVerdict() {
    Supplier<Optional<ObjectNode>> result = () -> desk.lastFinished().flatMap(TestRun::result);
    variable(
        "LastRunId", NodeIds.String, () -> desk.lastFinished().map(run -> run.order().info().id()));
    variable(
        "LastSerial",
        NodeIds.String,
        () -> desk.lastFinished().map(run -> run.order().info().serial()));
    variable(
        "LastVerdict",
        NodeIds.String,
        () -> result.get().map(json -> json.path("verdict").asText()));
    variable(
        "LastReason", NodeIds.String, () -> result.get().map(json -> json.path("reason").asText()));
    variable(
        "LastSafeStateConfirmed",
        NodeIds.Boolean,
        () -> desk.lastFinished().flatMap(TestRun::ending).map(Sequencer.Ending::safe));
  }

  private void addMethods(Optional<Users> users) {
    Predicate<String> commands = name -> users.filter(known -> known.mayCommand(name)).isPresent();
    method(
        "Start",
        node ->
            new TextMethod(
                node,
                List.of("Sequence", "Serial"),
                List.of("RunId"),
                user -> user.filter(commands).isPresent(),
                (user, given) ->
                    List.of(desk.start(given.get(0), given.get(1), user, desk.turn()))));
    // Without users there is only loopback, where anyone may press STOP at the console too.
    method(
        "Abort",
        node ->
            new TextMethod(
                node,
                List.of(),
                List.of(),
                user -> users.isEmpty() || user.filter(commands).isPresent(),
                (user, given) -> {
                  desk.stop("aborted over OPC UA" + (user.isEmpty() ? "" : ", by " + user));
                  return List.of();
                }));
  }

  private void figure(String name, Function<TestRun, Optional<Double>> value) {
    variable(name, NodeIds.Double, () -> desk.live().flatMap(value).filter(Double::isFinite));
  }

  private void variable(String name, NodeId type, Supplier<Optional<?>> value) {
    UaVariableNode node =
        new UaVariableNode.UaVariableNodeBuilder(getNodeContext())
            .setNodeId(newNodeId("Stand." + name))
            .setBrowseName(newQualifiedName(name))
            .setDisplayName(LocalizedText.english(name))
            .setDataType(type)
            .setTypeDefinition(NodeIds.BaseDataVariableType)
            .setAccessLevel(AccessLevel.READ_ONLY)
            .setUserAccessLevel(AccessLevel.READ_ONLY)
            .build();
    node.getFilterChain()
        .addLast(
            AttributeFilters.getValue(
                context ->
                    value
                        .get()
                        .map(known -> new DataValue(new Variant(known)))
                        .orElseGet(() -> new DataValue(StatusCodes.Bad_OutOfService))));
    getNodeManager().addNode(node);
    stand.addOrganizes(node);
  }

  private void method(String name, Function<UaMethodNode, TextMethod> handler) {
    UaMethodNode node =
        UaMethodNode.builder(getNodeContext())
            .setNodeId(newNodeId("Stand." + name))
            .setBrowseName(newQualifiedName(name))
            .setDisplayName(LocalizedText.english(name))
            .build();
    TextMethod command = handler.apply(node);
    getNodeManager().addNode(node);
    node.setInputArguments(command.getInputArguments());
    node.setOutputArguments(command.getOutputArguments());
    node.setInvocationHandler(command);
    stand.addComponent(node);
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
