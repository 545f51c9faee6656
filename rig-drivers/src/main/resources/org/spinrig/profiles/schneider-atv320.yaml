# Schneider Altivar ATV320, through the CiA 402 states. A logical address is the Modbus address.
format: 1
kind: inverter
name: Schneider ATV320
serial: {baud: 19200, format: 8E1}
speeds_in: rpm
registers:
  command: {address: 8501} # CMD
  reference: {address: 8602, type: int16} # LFRD
  output: {address: 8604, type: int16} # RFRD
  state: {address: 3201, mask: 0x006F} # ETA
  tripped: {address: 3201, mask: 0x0008}
  powered: {address: 3201, mask: 0x0010}
  remote: {address: 3201, mask: 0x0200}
  fault: {address: 7121} # LFT, the last one
  highest_output: {address: 3104, scale: 0.1} # Hz, HSP
  loss_action: {address: 7010} # SLL
  watchdog_time: {address: 6005, scale: 0.1} # s, ttO
requires:
  - {register: powered, is: 0x0010, otherwise: its power stage has no mains}
  - {register: remote, is: 0x0200, otherwise: it does not take commands over Modbus (set Fr1 to Mdb)}
  - {register: loss_action, is: [1, 6, 7], otherwise: "it would not stop if Modbus fell silent (set SLL to freewheel, ramp stop or fast stop)"}
run:
  - {register: command, is: 0x0006, until: {register: state, is: 0x21}} # ready to switch on
  - {register: command, is: 0x0007, until: {register: state, is: 0x23}} # switched on
  - {register: command, is: 0x000F}
stop: [{register: command, is: 0x0007}, {register: reference, is: 0}] # 0x0006 would coast
stopped: {register: state, is_not: 0x27}
faulted: {register: tripped, is: 0x0008}
watchdog_fault: 5
reset:
  - {register: command, is: 0x0080, until: {register: tripped, is: 0}}
  - {register: command, is: 0x0000}
faults:
  5: Modbus time-out
  7: network card
  8: external fault
  9: overcurrent
  16: drive too hot
  17: motor overload
  18: overvoltage while braking
  19: mains overvoltage
  20: output phase lost
  21: input phase lost
  22: undervoltage
  23: short circuit
  24: overspeed
