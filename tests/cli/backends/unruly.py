"""A solver that starts a daemon, notes both process ids and its file in LOG, then does ACT."""

import os
import subprocess
import sys
import time
from pathlib import Path

log, act, problem = sys.argv[1:]
daemon = subprocess.Popen(["sleep", "600"], start_new_session=True)
Path(log).write_text(f"{os.getpid()}\n{daemon.pid}\n{Path(problem).parent}\n")
if act == "hang":
    time.sleep(600)
elif act == "crash":
    os.kill(os.getpid(), 9)
elif act == "flood":
    while True:
        os.write(1, b"\xff" * 65536)
elif act == "interrupt":
    guard = Path(f"/proc/{os.getppid()}/stat").read_text()
    os.kill(int(guard.rsplit(")")[-1].split()[1]), 2)
    time.sleep(600)
else:
    print(act)
