# Grows the crack, overloads it once, and follows it through the retardation. On a real frame it takes 38 hours.
format: 1
name: Crack growth with one overload
rig: rig.yaml
model: model.yaml

steps:
  - cycle: {until: 8.5 mm, name: before}
  - overload: {to: 113.75 kN, name: overload}
  - cycle: {until: 14 mm, name: after}

checks:
  - life: {within: 10 %}
  - delay: {within: 20 %}
  - least_growth_rate: {within: 20 %}
