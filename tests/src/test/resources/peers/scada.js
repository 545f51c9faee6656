// A SCADA client on node-opcua. Usage: scada.js MODULE ENDPOINT LOGINS ACTION...
// LOGINS holds "user:password", or nothing for an anonymous one, with bars between several.
// An action reads (Name), waits for a value (Name=value) or calls (Name(a,b)). It prints what each gave.
const ua = require(process.argv[2]);
const [endpoint, logins, ...actions] = process.argv.slice(3);

async function act(session, action) {
  const space = (await session.readNamespaceArray()).indexOf("urn:spinrig:stand");
  const [, name, wanted, given] = action.match(/^(\w+)(?:=(.*)|\((.*)\))?$/);
  const path = await session.translateBrowsePath(ua.makeBrowsePath("ObjectsFolder", `/${space}:Stand/${space}:${name}`));
  const nodeId = path.targets[0].targetId;
  if (given !== undefined) {
    const inputArguments = given ? given.split(",").map((value) => ({ dataType: "String", value })) : [];
    return (await session.call({ objectId: `ns=${space};s=Stand`, methodId: nodeId, inputArguments })).statusCode.name;
  }
  if (wanted !== undefined) {
    const subscription = await session.createSubscription2({ requestedPublishingInterval: 100, publishingEnabled: true });
    const item = await subscription.monitor({ nodeId }, { samplingInterval: 100 }, ua.TimestampsToReturn.Both);
    await new Promise((resolve) => item.on("changed", (read) => read.value.value === wanted && resolve()));
  }
  const read = await session.read({ nodeId });
  return read.statusCode.isGood() ? read.value.value : read.statusCode.name;
}

async function main() {
  const results = [];
  for (const login of logins.split("|")) {
    const client = ua.OPCUAClient.create({
      endpointMustExist: false,
      connectionStrategy: { maxRetry: 0 },
      securityMode: logins ? "SignAndEncrypt" : "None",
      securityPolicy: logins ? "Basic256Sha256" : "None",
      clientCertificateManager: new ua.OPCUACertificateManager({ rootFolder: "scada", automaticallyAcceptUnknownCertificate: true }),
    });
    const [userName, password] = login.split(":");
    const session = await client.connect(endpoint)
      .then(() => client.createSession(login ? { type: ua.UserTokenType.UserName, userName, password } : undefined))
      .catch((failure) => console.error(failure.message));
    if (!session) results.push("refused");
    for (const action of session ? actions : []) results.push(await act(session, action));
  }
  console.log(JSON.stringify(results));
  process.exit(0);
}

main();
