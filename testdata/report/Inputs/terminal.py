"""Runs a command on a terminal, and copies what it shows, with each escape character as `ESC`."""

import contextlib
import os
import pty
import sys
import termios

child, screen = pty.fork()
if child == 0:
    termios.tcsetwinsize(sys.stdout, (24, 200))
    os.execvp(sys.argv[1], sys.argv[1:])
# Reading fails once the command has closed the terminal.
with contextlib.suppress(OSError):
    while shown := os.read(screen, 4096):
        sys.stdout.buffer.write(shown.replace(b"\x1b", b"ESC"))
sys.exit(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
