# Speckle frames of the crack's tip at five loads, from none to 65 kN, with four phase steps each.
# Name your camera's files here, or let "rig espi espi.yaml --sim" render some.
format: 1
name: Plastic zone at 8.5 mm
model: model.yaml
crack: 8.5 mm
load: 65 kN

wavelength: 532 nm
beam_angles: [45 deg, 45 deg]
pixel: 15 um
crack_from: left
tip: {x: 250 px, y: 291 px}

frames:
  - [load0-step0.png, load0-step1.png, load0-step2.png, load0-step3.png]
  - [load1-step0.png, load1-step1.png, load1-step2.png, load1-step3.png]
  - [load2-step0.png, load2-step1.png, load2-step2.png, load2-step3.png]
  - [load3-step0.png, load3-step1.png, load3-step2.png, load3-step3.png]
  - [load4-step0.png, load4-step1.png, load4-step2.png, load4-step3.png]
