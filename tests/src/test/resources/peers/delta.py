"""A Delta's registers on pymodbus. Usage: delta.py tcp PORT, or delta.py rtu|ascii DEVICE"""
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server import StartSerialServer, StartTcpServer

try:
    from pymodbus import FramerType

    FRAMERS = {"rtu": FramerType.RTU, "ascii": FramerType.ASCII}
except ImportError:
    from pymodbus.transaction import ModbusAsciiFramer, ModbusRtuFramer

    FRAMERS = {"rtu": ModbusRtuFramer, "ascii": ModbusAsciiFramer}


class Delta(ModbusSequentialDataBlock):
    """pymodbus counts addresses from 1."""

    def setValues(self, address, values):
        super().setValues(address, values)
        print(f"wrote {address - 1:04x} {values[0]}", flush=True)
        running = self.values[0x2000] == 0x12
        self.values[0x2101] = 0x0503 if running else 0x0500
        self.values[0x2103] = self.values[0x2001] if running else 0


block = Delta(1, [0] * 0x2200)
block.values[0x0100], block.values[0x0902], block.values[0x2101] = 6000, 3, 0x0500
context = ModbusServerContext(slaves={1: ModbusSlaveContext(hr=block)}, single=False)
if sys.argv[1] == "tcp":
    StartTcpServer(context=context, address=("127.0.0.1", int(sys.argv[2])))
else:
    StartSerialServer(context=context, framer=FRAMERS[sys.argv[1]], port=sys.argv[2], baudrate=9600)
