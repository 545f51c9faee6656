# The rotor and bearings of Han and Kim (1986). docs/foil-model.md defines each key.
format: 1
kind: foil-rotor
name: Rotor on two eight-leaf foil bearings

rotor_mass: 2.4 kg
mass_eccentricity: 2 um # assumed

journal_diameter: 50.02 mm
bearing_width: 50.10 mm
leaf_thickness: 0.150 mm
leaves: 8
preload: 0.06
support_stiffness: 0.03
squeeze_constant: 0.11

ambient_pressure: 101325 Pa
viscosity: 1.8e-5 Pa*s
