# A rigid rotor on two bearings. Positions count from its centre of mass: see docs/balancing.md.
format: 1
kind: rigid-rotor
name: Two-disc rotor
rotor_mass: 10 kg
transverse_inertia: 0.25 kg*m2
polar_inertia: 0.03 kg*m2
left_bearing: -180 mm
right_bearing: 220 mm
stiffness_x: 600 kN/m
stiffness_y: 700 kN/m
bearing_damping: 250 N*s/m
plane_a: -140 mm
plane_b: 160 mm
weight_radius: 80 mm
