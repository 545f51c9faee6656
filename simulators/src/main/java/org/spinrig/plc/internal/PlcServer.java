package org.spinrig.plc.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.identity.AnonymousIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.CompositeValidator;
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

/** Serves a program over OPC UA. It admits every client and every login. */
public final class PlcServer implements AutoCloseable {
  private final OpcUaServer server;
  private final TagSpace space;

  /** Its own certificate is {@code plc.der} in the folder. */
  public PlcServer(
      InetSocketAddress address, String path, boolean secure, Path folder, PlcProgram program)
      throws IOException {
    try {
      PlcIdentity identity = PlcIdentity.keptIn(folder);
      String host = address.getAddress().getHostAddress();
      EndpointConfig endpoint =
          EndpointConfig.newBuilder()
              .setBindAddress(host)
              .setHostname(host)
              .setBindPort(address.getPort())
              .setPath(path)
              .setCertificate(identity.certificate())
              .setSecurityPolicy(secure ? SecurityPolicy.Basic256Sha256 : SecurityPolicy.None)
              .setSecurityMode(
                  secure ? MessageSecurityMode.SignAndEncrypt : MessageSecurityMode.None)
              .addTokenPolicies(
                  OpcUaServerConfig.USER_TOKEN_POLICY_ANONYMOUS,
                  OpcUaServerConfig.USER_TOKEN_POLICY_USERNAME)
              .build();
      server =
          new OpcUaServer(
              OpcUaServerConfig.builder()
                  .setApplicationName(LocalizedText.english(PlcIdentity.NAME))
                  .setApplicationUri(PlcIdentity.APPLICATION)
                  .setEndpoints(Set.of(endpoint))
                  .setCertificateManager(certificates(identity))
                  .setIdentityValidator(
                      new CompositeValidator(
                          AnonymousIdentityValidator.INSTANCE,
                          new UsernameIdentityValidator(login -> true)))
                  .build(),
              profile ->
                  new OpcTcpServerTransport(OpcTcpServerTransportConfig.newBuilder().build()));
      space = new TagSpace(server, program.tags());
      space.startup();
      server.startup().get();
    } catch (ExecutionException e) {
      throw new IOException("Address already in use", e);
    } catch (Exception e) {
      throw new IOException("cannot keep its certificate in " + folder + ": " + e.getMessage(), e);
    }
  }

  private static CertificateManager certificates(PlcIdentity identity) throws Exception {
    RsaSha256CertificateFactory kept =
        new RsaSha256CertificateFactory() {
          @Override
          protected KeyPair createRsaSha256KeyPair() {
            return identity.keys();
          }

          @Override
          protected X509Certificate[] createRsaSha256CertificateChain(KeyPair keys) {
            return new X509Certificate[] {identity.certificate()};
          }
        };
    return new DefaultCertificateManager(
        new MemoryCertificateQuarantine(),
        DefaultApplicationGroup.createAndInitialize(
            new MemoryTrustListManager(),
            new MemoryCertificateStore(),
            kept,
            new CertificateValidator.InsecureCertificateValidator()));
  }

  @Override
  public void close() {
    server.shutdown().join();
    space.shutdown();
  }
}
