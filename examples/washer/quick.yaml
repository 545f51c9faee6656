# The standard spin-up, a short hold and a stop, with no prompt.
format: 1
name: Washer quick spin
rig: rig.yaml
model: model.yaml

steps:
  - ramp: {to: 670 rpm, over: 9 s, shape: sine, name: spin-up}
  - hold: {for: 3 s, name: spin}
  - stop

checks:
  - transient_peak: {in: spin-up, plane: upper, below: 5 mm}
  - amplitude: {in: spin, plane: upper, below: 2 mm}
