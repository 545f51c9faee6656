# Waveshare Modbus RTU Analog Output 8CH. The plain model gives a current, and model B a voltage.
format: 1
kind: analogue-output
name: Waveshare AO 8CH
serial: {baud: 9600, format: 8N1}
registers:
  identity: {address: 0x8000} # its version. Its outputs lie where an ABB drive has its control word
  AO1: {address: 0}
  AO2: {address: 1}
  AO3: {address: 2}
  AO4: {address: 3}
  AO5: {address: 4}
  AO6: {address: 5}
  AO7: {address: 6}
  AO8: {address: 7}
outputs: [AO1, AO2, AO3, AO4, AO5, AO6, AO7, AO8]
voltage: {step: 1 mV, highest: 10 V}
current: {step: 1 uA, highest: 20 mA}
