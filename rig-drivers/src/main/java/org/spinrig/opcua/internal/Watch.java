package org.spinrig.opcua.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.units.internal.Figures;

/**
 * The latest values of a subscription. A server reports only changes, so a value is fresh for as
 * long as the subscription itself is heard from.
 */
final class Watch implements OpcUaSubscription.SubscriptionListener {
  private static final double PUBLISH_MILLIS = 50;
  private static final long FIRST_VALUES_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final String label;
  private final List<Node> nodes;
  private final Optional<Node> alive;
  private final double staleAfter;
  private final OpcUaSubscription subscription;
  private final Map<NodeId, DataValue> latest = new ConcurrentHashMap<>();
  private final AtomicBoolean renewing = new AtomicBoolean();
  private volatile long heardAt = System.nanoTime();
  private volatile long aliveAt = System.nanoTime();
  private volatile boolean closed;

  /** {@code alive} is among the nodes, and keeps changing while the PLC's program runs. */
  Watch(
      String label, OpcUaClient client, List<Node> nodes, Optional<Node> alive, double staleAfter) {
    this.label = label;
    this.nodes = nodes;
    this.alive = alive;
    this.staleAfter = staleAfter;
    subscription = new OpcUaSubscription(client, PUBLISH_MILLIS);
    subscription.setLifetimeAndKeepAliveCalculated(false);
    subscription.setMaxKeepAliveCount(UInteger.valueOf(2));
    subscription.setLifetimeCount(UInteger.valueOf(1200));
    subscription.setSubscriptionListener(this);
    for (NodeId id : nodes.stream().map(Node::id).distinct().toList()) {
      OpcUaMonitoredItem item = OpcUaMonitoredItem.newDataItem(id);
      item.setSamplingInterval(PUBLISH_MILLIS);
      subscription.addMonitoredItem(item);
    }
  }

  void start() {
    try {
      subscription.create();
      subscription.synchronizeMonitoredItems();
    } catch (UaException e) {
      throw new DeviceException(label, "it refused the subscription: " + Statuses.cause(e));
    }
    double beat =
        subscription.getRevisedPublishingInterval().orElse(PUBLISH_MILLIS)
            * subscription.getRevisedMaxKeepAliveCount().map(UInteger::doubleValue).orElse(2.0)
            / 1e3;
    if (beat > 0.8 * staleAfter) {
      throw new DeviceException(
          label,
          "it reports only every " + Figures.of(beat, "s") + ", so 'stale_after' must be longer");
    }
    long end = System.nanoTime() + FIRST_VALUES_NANOS;
    while (!nodes.stream().allMatch(node -> latest.containsKey(node.id()))
        && System.nanoTime() - end < 0) {
      LockSupport.parkNanos(5_000_000);
    }
  }

  double read(Node node) {
    String lately = " for over " + Figures.of(staleAfter, "s");
    DataValue value = latest.get(node.id());
    if (value == null || System.nanoTime() - heardAt > staleAfter * 1e9) {
      throw new DeviceException(
          label,
          node
              + " is stale: the PLC has not reported"
              + lately
              + ". Is its cable pulled, or its power off?");
    }
    if (alive.isPresent() && System.nanoTime() - aliveAt > staleAfter * 1e9) {
      throw new DeviceException(
          label,
          node
              + " is stale: "
              + alive.get()
              + " has not changed"
              + lately
              + ", so the PLC's program has stopped");
    }
    return Statuses.number(label, node, value);
  }

  @Override
  public void onDataReceived(
      OpcUaSubscription from, List<OpcUaMonitoredItem> items, List<DataValue> values) {
    for (int i = 0; i < items.size(); i++) {
      NodeId id = items.get(i).getReadValueId().getNodeId();
      DataValue before = latest.put(id, values.get(i));
      if (alive.filter(node -> node.id().equals(id)).isPresent()
          && values.get(i).getStatusCode().isGood()
          && (before == null || !before.getValue().equals(values.get(i).getValue()))) {
        aliveAt = System.nanoTime();
      }
    }
    heardAt = System.nanoTime();
  }

  /** While it is being made again, the subscription lives but its values are not yet known. */
  @Override
  public void onKeepAliveReceived(OpcUaSubscription from) {
    if (!renewing.get()) {
      heardAt = System.nanoTime();
    }
  }

  @Override
  public void onNotificationDataLost(OpcUaSubscription from) {
    renew();
  }

  @Override
  public void onStatusChanged(OpcUaSubscription from, StatusCode status) {
    renew();
  }

  @Override
  public void onTransferFailed(OpcUaSubscription from, StatusCode status) {
    renew();
  }

  /** Milo reconnects by itself, but leaves a subscription that the server has forgotten to us. */
  private void renew() {
    if (renewing.getAndSet(true)) {
      return;
    }
    Thread thread =
        new Thread(
            () -> {
              while (!closed && !resubscribe()) {
                LockSupport.parkNanos(200_000_000);
              }
              renewing.set(false);
            },
            "plc-subscription");
    thread.setDaemon(true);
    thread.start();
  }

  private boolean resubscribe() {
    try {
      subscription.reset();
      subscription.create();
      subscription.synchronizeMonitoredItems();
      return true;
    } catch (UaException e) {
      return false;
    }
  }

  void close() {
    closed = true;
  }
}
