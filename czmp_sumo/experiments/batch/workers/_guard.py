"""A script that runs a command for as long as its own standard input stays open.

The input closes however the starter ends, even by SIGKILL, so no simulation outlives its batch or worker.
It is a process of its own because a thread could not act while compiled code hangs in the command.
"""

import os
import shutil
import signal
import subprocess
import sys
import threading


def main(scratch: str, *command: str) -> int:
    """Return the command's exit status, or end it and its children and delete the folder `scratch`."""
    child = subprocess.Popen(command, stdin=subprocess.DEVNULL)
    ending = threading.Lock()

    def end_when_abandoned() -> None:
        os.read(0, 1)
        with ending:
            child.kill()
            child.wait()
            shutil.rmtree(scratch, ignore_errors=True)
            if sys.platform != "win32":
                os.killpg(os.getpid(), signal.SIGKILL)

    threading.Thread(target=end_when_abandoned, daemon=True).start()
    status = child.wait()
    ending.acquire()
    return status if status >= 0 else 128 - status


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
