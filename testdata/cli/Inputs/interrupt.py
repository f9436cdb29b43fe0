"""interrupt.py SIGNAL FOLDER COMMAND...: signals COMMAND while it has a file open in FOLDER.

COMMAND must write to standard error after opening the file. A full pipe holds it there.
Prints what it wrote and how it ended.
"""

import contextlib
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

name, folder, *command = sys.argv[1:]
reader, writer = os.pipe()
os.set_blocking(writer, False)
with contextlib.suppress(BlockingIOError):
    while True:
        os.write(writer, b"\0")
os.set_blocking(writer, True)

# A job in the background would pass on that it ignores Ctrl-C.
signal.signal(signal.SIGINT, signal.SIG_DFL)
child = subprocess.Popen(command, stderr=writer)
os.close(writer)


def has_unnamed_file():
    with contextlib.suppress(FileNotFoundError):
        files = [os.readlink(link) for link in Path(f"/proc/{child.pid}/fd").iterdir()]
        inside = os.path.realpath(folder)
        return any(file.startswith(inside) and file.endswith("(deleted)") for file in files)


deadline = time.monotonic() + 60
while not has_unnamed_file():
    if child.poll() is not None or time.monotonic() > deadline:
        child.kill()
        sys.exit("the command never opened its output")
    time.sleep(0.01)
child.send_signal(signal.Signals[name])
with open(reader) as messages:
    print(messages.read().lstrip("\0"))
status = child.wait()
print(f"ended by {signal.Signals(-status).name}" if status < 0 else f"status {status}")
