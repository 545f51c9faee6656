# Balances a rotor in two planes, and verifies it against grade G2.5.
format: 1
name: Two-plane balance
rig: rig.yaml
model: model.yaml

steps:
  - balance:
      name: job
      speed: 2400 rpm
      slow_roll: 150 rpm
      rotor: {mass: 10 kg, service_speed: 2200 rpm, grade: G2.5, class: 1, centre_of_mass: 0 mm}
      planes:
        A: {position: -140 mm, radius: 80 mm, holes: 12, max_weight: 15 g, trial: 4 g @ hole 1}
        B: {position: 160 mm, radius: 80 mm, holes: 12, max_weight: 15 g, trial: 4 g @ hole 1}

checks:
  - balance_reduction: {in: job, above: 90 %}
