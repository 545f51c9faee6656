# Forecasts the whirl threshold from the fall in damping, and stays well under it.
format: 1
name: Foil-rotor stability forecast
rig: rig.yaml
model: model.yaml

steps:
  - prompt: Close the containment and open the air supply
  - valve: {set: thrust_air, to: on}
  - valve: {set: floating_air, to: on}
  - hold: {for: 1 s}
  - ramp: {to: 17000 rpm, rate: 1500 rpm/s, until: {whirl: {above: 4 um}}, name: float}
  - valve: {set: floating_air, to: off}
  - ramp: {to: 60000 rpm, rate: 5000 rpm/s, name: run-up}
  - approach: {from: 60000 rpm, to: 115000 rpm, step: 5000 rpm, dwell: 30 s, margin: 9 %, name: approach}
  - stop

checks:
  - forecast: {in: approach, above: 100000 rpm}
