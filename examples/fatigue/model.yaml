# The notched steel plate of Kim and others (2003). docs/fatigue-model.md defines each key.
# Values marked "assumed" are not in the paper: measure your own.
format: 1
kind: fatigue
name: SM490B plate with two edge notches

specimen: double-edge
width: 45 mm
thickness: 14 mm
yield_stress: 325 MPa
youngs_modulus: 202 GPa

mean_load: 39 kN
load_amplitude: 26 kN
frequency: 3 Hz
initial_crack: 5 mm # assumed
final_crack: 14 mm # assumed
overload: 113.75 kN
overload_at: 8.5 mm # assumed: the paper's 17 mm, read as both cracks together

paris_c: 6.9e-12 # assumed
paris_m: 3 # assumed
plastic_zone: plane-stress
shape_constant: 2 # assumed
slowest_fraction: 0.25 # assumed
