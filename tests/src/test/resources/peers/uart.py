"""A cable between two pseudo-terminals, on which the device hears only noise at any baud rate but 38400."""
import os
import select
import termios
import tty

ends = {}
for name in ("controller", "device"):
    master, slave = os.openpty()
    tty.setraw(slave)
    os.symlink(os.ttyname(slave), name)
    ends[name] = master
print("ready", flush=True)
while True:
    for source in select.select(ends.values(), [], [])[0]:
        data = os.read(source, 4096)
        if termios.tcgetattr(ends["controller"])[5] != termios.B38400:
            data = bytes(byte ^ 0x5A for byte in data)
        os.write(sum(ends.values()) - source, data)
