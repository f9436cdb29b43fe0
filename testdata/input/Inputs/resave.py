"""resave.py FILE ENCODING [mark] [crlf|cr] [ctrl-z]: prints FILE as another editor would save it."""

import sys
from pathlib import Path

file, encoding, *options = sys.argv[1:]
text = Path(file).read_text(encoding="utf-8")
text = text.replace("\n", "\r\n" if "crlf" in options else "\r" if "cr" in options else "\n")
text = "\ufeff" * ("mark" in options) + text + "\x1a" * ("ctrl-z" in options)
sys.stdout.buffer.write(text.encode(encoding))
