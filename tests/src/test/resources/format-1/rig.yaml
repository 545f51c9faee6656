name: Small stand
devices:
  inverter: {profile: delta-ms300, tcp: "127.0.0.1:15020", speed_per_hertz: 12 rpm}
  daq: {profile: labjack-t7, tcp: "127.0.0.1:15021", stream_port: 15022, rate: 200 Hz}
channels:
  upper_x: {device: daq, input: AIN0, sensitivity: 0.25 V/mm, plane: upper}
  key: {device: daq, input: AIN1, keyphasor: {pulses_per_turn: 1}}
limits: {speed: 800 rpm, displacement: 30 mm}
simulation: {model: model.yaml, noise: 8 um}
