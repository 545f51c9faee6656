# The aluminium panels of Virkler, Hillberry and Goel (1979), for "rig fit". See docs/fatigue-model.md.
format: 1
kind: fatigue
name: 2024-T3 panel with a centre crack

specimen: centre
width: 152.4 mm
thickness: 2.54 mm
yield_stress: 345 MPa # a handbook value
youngs_modulus: 73 GPa # a handbook value

mean_load: 14.01 kN
load_amplitude: 9.34 kN
frequency: 20 Hz
initial_crack: 9 mm
final_crack: 49.8 mm

paris_c: 1e-10 # only where the fit starts
paris_m: 3
