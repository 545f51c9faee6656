package org.spinrig.scada.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfigBuilder;
import org.eclipse.milo.opcua.sdk.server.identity.AnonymousIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.UsernameIdentityValidator;
import org.eclipse.milo.opcua.stack.core.security.CertificateManager;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.DefaultApplicationGroup;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateStore;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.security.RsaSha256CertificateFactory;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;
import org.spinrig.access.internal.Exposure;
import org.spinrig.access.internal.Tls;
import org.spinrig.access.internal.Users;
import org.spinrig.bench.internal.Desk;
import org.spinrig.input.internal.Place;
import org.spinrig.opcua.internal.Certificates;

/**
 * Without users it is anonymous and unencrypted, on loopback. With them it takes only encrypted,
 * trusted clients who log in.
 */
public final class ScadaServer implements AutoCloseable {
  private static final String APPLICATION = "urn:spinrig:server";

  private final OpcUaServer server;
  private final StandSpace space;
  private final String address;

  /** {@code pki} keeps its certificate, and those of the clients. */
  public ScadaServer(Exposure exposure, int port, Path pki, Desk desk, Consumer<String> warn) {
    try {
      int chosen = free(exposure.address(), port);
      address = "opc.tcp://" + exposure.host() + ":" + chosen;
      EndpointConfig.Builder endpoint =
          EndpointConfig.newBuilder()
              .setBindAddress(exposure.address().getHostAddress())
              .setHostname(exposure.host())
              .setBindPort(chosen);
      OpcUaServerConfigBuilder config =
          OpcUaServerConfig.builder()
              .setApplicationName(LocalizedText.english("Spinrig"))
              .setApplicationUri(APPLICATION)
              .setProductUri("urn:spinrig");
      if (exposure.users().isPresent()) {
        Users users = exposure.users().get();
        Certificates certificates =
            new Certificates(
                pki,
                APPLICATION,
                exposure
                    .tls()
                    .map(Tls::hosts)
                    .orElse(List.of("localhost", exposure.address().getHostAddress())));
        Certificates.Own own = certificates.own();
        endpoint
            .setCertificate(own.certificate())
            .setSecurityPolicy(SecurityPolicy.Basic256Sha256)
            .setSecurityMode(MessageSecurityMode.SignAndEncrypt)
            .addTokenPolicies(OpcUaServerConfig.USER_TOKEN_POLICY_USERNAME);
        config
            .setCertificateManager(
                manager(
                    own,
                    certificates.admitting(
                        why -> warn.accept("an OPC UA client was refused: " + why))))
            .setIdentityValidator(
                new UsernameIdentityValidator(
                    login -> users.admits(login.getUsername(), login.getPassword())));
      } else {
        endpoint.addTokenPolicies(OpcUaServerConfig.USER_TOKEN_POLICY_ANONYMOUS);
        config
            .setCertificateManager(new DefaultCertificateManager(new MemoryCertificateQuarantine()))
            .setIdentityValidator(AnonymousIdentityValidator.INSTANCE);
      }
      server =
          new OpcUaServer(
              config.setEndpoints(Set.of(endpoint.build())).build(),
              profile ->
                  new OpcTcpServerTransport(OpcTcpServerTransportConfig.newBuilder().build()));
      space = new StandSpace(server, desk, exposure.users());
      space.startup();
      server.startup().get();
    } catch (Exception e) {
      throw Place.of("--opc-ua").error("cannot serve on port " + port + ": " + e.getMessage());
    }
  }

  /** Milo cannot choose a port, and only logs one that is taken. */
  private static int free(InetAddress address, int port) throws IOException {
    try (ServerSocket trial = new ServerSocket(port, 1, address)) {
      return trial.getLocalPort();
    }
  }

  private static CertificateManager manager(Certificates.Own own, CertificateValidator clients)
      throws Exception {
    RsaSha256CertificateFactory kept =
        new RsaSha256CertificateFactory() {
          @Override
          protected KeyPair createRsaSha256KeyPair() {
            return own.keys();
          }

          @Override
          protected X509Certificate[] createRsaSha256CertificateChain(KeyPair keys) {
            return new X509Certificate[] {own.certificate()};
          }
        };
    return new DefaultCertificateManager(
        new MemoryCertificateQuarantine(),
        DefaultApplicationGroup.createAndInitialize(
            new MemoryTrustListManager(), new MemoryCertificateStore(), kept, clients));
  }

  public String address() {
    return address;
  }

  @Override
  public void close() {
    space.shutdown();
    server.shutdown().join();
  }
}
