# BurnIn.java brings this step, and runs this sequence.
format: 1
name: Washer burn-in
rig: ../washer/rig.yaml
model: ../washer/model.yaml

steps:
  - custom: {use: burn-in, to: 600 rpm, rounds: 2}
  - hold: {for: 3 s, name: spin}

checks:
  - amplitude: {in: spin, plane: upper, below: 2 mm}
