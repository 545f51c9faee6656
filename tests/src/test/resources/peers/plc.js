// A PLC on node-opcua. Usage: plc.js MODULE PORT. Each line of input, such as "Oil 61", sets a variable.
const ua = require(process.argv[2]);

const values = { Lid: true, Oil: 40, Setpoint: 0, Run: false, Beat: 0, Timeout: 0 };
const types = { Lid: "Boolean", Run: "Boolean", Setpoint: "Int16", Beat: "UInt16" };

async function serve() {
  const server = new ua.OPCUAServer({
    port: Number(process.argv[3]),
    host: "127.0.0.1",
    hostname: "127.0.0.1",
    securityModes: [ua.MessageSecurityMode.SignAndEncrypt],
    securityPolicies: [ua.SecurityPolicy.Basic256Sha256],
    serverCertificateManager: new ua.OPCUACertificateManager({ rootFolder: "plc", automaticallyAcceptUnknownCertificate: true }),
    userCertificateManager: new ua.OPCUACertificateManager({ rootFolder: "plc-users" }),
    allowAnonymous: process.argv[4] === undefined,
    userManager: { isValidUser: (user, password) => user === "tester" && password === process.argv[4] },
  });
  await server.initialize();
  const space = server.engine.addressSpace;
  const add = (name, source) => {
    const dataType = types[source] ?? "Double";
    space.getOwnNamespace().addVariable({
      organizedBy: space.rootFolder.objects,
      nodeId: `s=${name}`,
      browseName: name,
      dataType,
      minimumSamplingInterval: 50,
      value: {
        get: () => (values[source] === "bad" ? ua.StatusCodes.BadSensorFailure : new ua.Variant({ dataType, value: values[source] })),
        set: (variant) => {
          values[source] = variant.value;
          console.log(`wrote ${name} ${variant.value}`);
          return ua.StatusCodes.Good;
        },
      },
    });
  };
  Object.keys(values).forEach((name) => add(name, name));
  add("Running", "Run");
  add("Output", "Setpoint");
  await server.start();
  console.log("ready");
}

require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const [name, value] = line.split(" ");
  values[name] = JSON.parse(value);
});
serve();
