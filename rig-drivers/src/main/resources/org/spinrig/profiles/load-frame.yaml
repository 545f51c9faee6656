# A generic load-frame controller. No maker uses this map: docs/fatigue.md says what a PLC or gateway must do behind it.
format: 1
kind: load-frame
name: Generic load frame
write_function: 16
registers:
  command: {address: 0} # 0 unload, 1 hold the mean, 2 cycle, 3 one overload, 4 reset a fault
  watchdog_time: {address: 1, scale: 0.001} # s
  mean: {address: 2, type: float32} # kN
  amplitude: {address: 4, type: float32} # kN
  frequency: {address: 6, type: float32} # Hz
  overload: {address: 8, type: float32} # kN
  overload_time: {address: 10, type: float32} # s
  stop_at: {address: 12, type: uint32} # a value of cycles
  state: {address: 100} # 0 unloaded, 1 ramping, 2 holding, 3 cycling, 4 overloading, 5 unloading
  fault: {address: 101}
  overloads: {address: 102}
  cycles: {address: 103, type: uint32}
  crack: {address: 105, type: float32} # mm
  load: {address: 107, type: float32} # kN
