name: A run in format 1
rig: rig.yaml
steps:
  - ramp: {to: 400 rpm, over: 4 s}
  - hold: {for: 2 s}
  - hold: {for: 3 s, name: spin}
checks:
  - amplitude: {in: spin, plane: upper, below: 3 mm}
