# Readings typed from any instrument: rig balance job.yaml
format: 1
name: Fan rotor
method: least-squares
trial_weights: removed

rotor: {mass: 25 kg, service_speed: 1480 rpm, grade: G6.3, class: 1, centre_of_mass: 210 mm}
planes:
  A: {position: 0 mm, radius: 150 mm, holes: 8}
  B: {position: 400 mm, radius: 150 mm, holes: 8}

speed: 1480 rpm
slow_roll: {left: 9 um @ 200 deg, right: 6 um @ 20 deg}
runs:
  - readings: {left: 96 um @ 47 deg, right: 71 um @ 163 deg}
  - trial: {plane: A, weight: 10 g @ 0 deg}
    readings: {left: 149 um @ 38 deg, right: 58 um @ 151 deg}
  - trial: {plane: B, weight: 10 g @ 0 deg}
    readings: {left: 111 um @ 44 deg, right: 44 um @ 103 deg}
