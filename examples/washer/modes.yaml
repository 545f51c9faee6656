# Finds both modes of a washer with its balancer drained. The sweeps reach far enough
# to fit a mode that is 25 % off its design value.
format: 1
name: Washer modes, balancer drained
rig: rig.yaml
model: model.yaml
setup: {liquid_mass: 0 kg}

steps:
  - prompt: Drain the balancer, fix the 0.2 kg test mass and close the lid
  - zero: {slow_roll: 4 rpm}
  - sweep: {from: 20 rpm, to: 64 rpm, step: 2 rpm, name: first-mode}
  - sweep: {from: 76 rpm, to: 268 rpm, step: 6 rpm, name: second-mode}
  - stop: {over: 5 s}

checks:
  - resonance: {in: first-mode, mode: 1, within: 5 %}
  - resonance: {in: second-mode, mode: 2, within: 5 %}
