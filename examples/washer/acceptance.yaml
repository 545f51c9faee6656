# Accepts a washer with its balancer filled: first resonance, spin-up peak and steady amplitude.
format: 1
name: Washer acceptance
rig: rig.yaml
model: model.yaml

variables:
  spin_speed: 670 rpm

steps:
  - prompt: Fix the 0.2 kg test mass and close the lid
  - zero: {slow_roll: 4 rpm}
  - sweep: {from: 20 rpm, to: 60 rpm, step: 2 rpm, name: first-mode}
  - stop
  - hold: {for: 10 s, name: rest} # the swing dies away, so that the spin-up starts from rest
  - ramp: {to: $spin_speed, over: 9 s, shape: sine, name: spin-up}
  - hold: {for: 3 s, name: settle}
  - hold: {for: 10 s, name: spin}
  - stop: {over: 9 s}

checks:
  - resonance: {in: first-mode, mode: 1, within: 5 %}
  - damping: {in: first-mode, mode: 1, within: 25 %}
  - transient_peak: {in: spin-up, plane: upper, within: 15 %}
  - speed_tracking: {in: spin-up, within: 2 %}
  - amplitude: {in: spin, plane: upper, below: 2 mm}
  - amplitude: {in: spin, plane: lower, within: 10 %}
  - ratio: {in: spin, of: upper, to: lower, within: 15 %}
