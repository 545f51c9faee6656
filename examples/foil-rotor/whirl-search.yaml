# Finds a whirl threshold between 90,000 and 125,000 rpm, and backs off as soon as it shows.
format: 1
name: Foil-rotor whirl search
rig: rig.yaml
model: model.yaml

steps:
  - prompt: Close the containment and open the air supply
  - valve: {set: thrust_air, to: on}
  - valve: {set: floating_air, to: on}
  - hold: {for: 1 s}
  - ramp: {to: 17000 rpm, rate: 1500 rpm/s, until: {whirl: {above: 4 um}}, name: float}
  - valve: {set: floating_air, to: off}
  - ramp: {to: 86000 rpm, rate: 5000 rpm/s, name: run-up}
  # Whirl needs time to grow, so a fast ramp would see it thousands of rpm late.
  - ramp: {to: 128000 rpm, rate: 500 rpm/s, until: {whirl: {above: 3 um}}, name: search}
  - stop

checks:
  - whirl_onset: {within: 5 %}
  - whirl_margin: {service: 80000 rpm, above: 10 %}

report: {orbits: [60000 rpm]}
