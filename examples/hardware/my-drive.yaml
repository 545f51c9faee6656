# The least that a drive's profile needs, and a watchdog. These are a Delta's registers.
format: 1
kind: inverter
name: My drive
registers:
  command: {address: 0x2000}
  reference: {address: 0x2001, scale: 0.01} # Hz
  fault: {address: 0x2100, mask: 0x00FF}
  state: {address: 0x2101, mask: 0x0003}
  output: {address: 0x2103, scale: 0.01} # Hz
  loss_action: {address: 0x0902}
  watchdog_time: {address: 0x0903, scale: 0.1} # s
run: [{register: command, is: 0x0012}]
stop: [{register: command, is: 0x0001}]
stopped: {register: state, is: 0}
watchdog: [{register: loss_action, is: 1}]
faults: {22: motor overload, 58: Modbus time-out}
