# Han and Kim's procedure: the rotor must stay under 4 um, with no whirl, to 100,000 rpm.
# The 4 um is checked from 25,000 rpm, above the rigid modes.
format: 1
name: Foil-rotor acceptance
rig: rig.yaml
model: model.yaml

steps:
  - prompt: Close the containment and open the air supply
  - valve: {set: thrust_air, to: on}
  - valve: {set: floating_air, to: on}
  - hold: {for: 1 s}
  # The pressurised film whirls from about 15,000 rpm. Shutting its air off ends that.
  - ramp: {to: 17000 rpm, rate: 1500 rpm/s, until: {whirl: {above: 4 um}}, name: float}
  - valve: {set: floating_air, to: off}
  - ramp: {to: 25000 rpm, rate: 5000 rpm/s, name: lift-off}
  - limits: {whirl: 10 um, whirl_doubling: 0.05 s}
  # A little over 100,000 rpm, so that the speed is shown beyond its uncertainty.
  - ramp: {to: 100200 rpm, rate: 5000 rpm/s, name: run-up}
  - hold: {for: 5 s, name: top}
  - limits: {}
  - stop

checks:
  - no_whirl: {below: 100000 rpm}
  - amplitude: {in: run-up, plane: rotor, below: 4 um}
  - amplitude: {in: top, plane: rotor, below: 4 um}
  - speed_tracking: {in: run-up, within: 2 %}
  - speed_tracking: {in: top, within: 1 %}

report: {orbits: [10000 rpm, 60000 rpm]}
