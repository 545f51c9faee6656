# The standard spin-up, a short hold and a stop, with no prompt. The model is fitted to the spin-up.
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
  - resonance: {in: spin-up, mode: 1, within: 5 %}
  - resonance: {in: spin-up, mode: 2, within: 5 %}
  - parameter: {in: spin-up, of: spring_stiffness, within: 10 %}
  - parameter: {in: spin-up, of: snubber_damping, within: 10 %}
  - parameter: {in: spin-up, of: basket_mass, within: 10 %}
  - parameter: {in: spin-up, of: liquid_mass, within: 10 %}
