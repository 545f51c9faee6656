# Delta MS300 inverter. Parameter GG-nn is at address GG * 256 + nn.
format: 1
kind: inverter
name: Delta MS300
serial: {baud: 9600, format: 8N1}
registers:
  command: {address: 0x2000}
  reference: {address: 0x2001, scale: 0.01} # Hz
  control: {address: 0x2002}
  fault: {address: 0x2100, mask: 0x00FF} # the high byte is only a warning
  state: {address: 0x2101, mask: 0x0003}
  reference_source: {address: 0x2101, mask: 0x0100}
  command_source: {address: 0x2101, mask: 0x0400}
  commanded: {address: 0x2102}
  output: {address: 0x2103, scale: 0.01} # Hz
  highest_output: {address: 0x0100, scale: 0.01} # Hz, parameter 01-00
  loss_action: {address: 0x0902}
  watchdog_time: {address: 0x0903, scale: 0.1} # s
requires:
  - {register: reference_source, is: 0x0100, otherwise: its frequency is not set over Modbus (set parameter 00-20 to 1)}
  - {register: command_source, is: 0x0400, otherwise: it does not take run and stop over Modbus (set parameter 00-21 to 2)}
run: [{register: command, is: 0x0012}]
stop: [{register: command, is: 0x0001}]
stopped: {register: state, is: 0}
stopping: {register: state, is: 1}
poll_also: [commanded] # so that one request reads them all
watchdog: [{register: loss_action, is: 1}] # ramp to a stop
watchdog_fault: 58
reset: [{register: control, is: 0x0002}]
faults:
  1: overcurrent while accelerating
  2: overcurrent while decelerating
  3: overcurrent at constant speed
  8: overvoltage while decelerating
  22: motor overload
  49: external fault
  58: Modbus time-out
