"""A process that imports each library once for a whole run, and forks for every job.

Most jobs take less time than their imports. A job's command passes its arguments and its log
through a socket file in a private folder, and waits. This module itself must stay quick to import.
"""

import gc
import os
import signal
import socket
import sys
from contextlib import suppress

ADDRESS = "SALMONRUN_WARM"  # the environment variable that holds the socket's path
THREADS = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")


def start() -> None:
    """Start it for the jobs of this process, with which it ends. Only Linux forks safely."""
    import atexit
    import shutil
    import subprocess
    import tempfile

    if sys.platform != "linux":
        return
    with suppress(OSError), socket.socket(socket.AF_UNIX) as listener:  # or jobs start cold
        folder = tempfile.mkdtemp(prefix="salmonrun")
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
        listener.bind(address := f"{folder}/jobs")
        listener.listen(socket.SOMAXCONN)
        server = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, str(listener.fileno())],
            stdin=subprocess.PIPE,
            pass_fds=[listener.fileno()],
            env=os.environ | THREADS,
        )
        atexit.register(server.communicate)
        os.environ[ADDRESS] = address


def hand_over(arguments: list[str]) -> int | None:
    """Have it run a job, and give the exit status. None, if there is no such process."""
    with socket.socket(socket.AF_UNIX) as line:
        try:
            line.connect(os.environ[ADDRESS])
            socket.send_fds(line, [b"."], [sys.stdout.fileno(), sys.stderr.fileno()])
            line.sendall("\0".join(arguments).encode() + b"\n")
            if not line.recv(1):
                return None
        except (KeyError, OSError):
            return None
        if status := line.recv(1):
            return status[0]
    print("Error: the job was killed, perhaps for want of memory.", file=sys.stderr)
    return 1


def serve(listener: socket.socket) -> None:
    """Fork for each job, until the workflow closes our standard input."""
    import importlib
    import select

    from salmonrun.pipeline.memory import favour_speed

    favour_speed()
    gc.disable()
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    while listener in select.select([listener, sys.stdin], [], [])[0]:
        with listener.accept()[0] as line:
            logs = socket.recv_fds(line, 1, 2)[1]
            with line.makefile("rb") as lines:
                arguments = lines.readline().decode().removesuffix("\n").split("\0")
            with suppress(Exception):  # the job will meet that again, and log it
                importlib.import_module("salmonrun.pipeline.job")
                importlib.import_module(arguments[0])
            gc.freeze()
            if not os.fork():
                listener.close()
                _work(line, logs, arguments)
            for log in logs:
                os.close(log)
        with suppress(ChildProcessError):
            while os.waitpid(-1, os.WNOHANG)[0]:
                pass


def _work(line: socket.socket, logs: list[int], arguments: list[str]) -> None:
    """In the fork: run the job, answer with its status, and end. End too if its command does."""
    import threading
    import traceback

    def watch() -> None:
        with suppress(OSError):
            line.recv(1)
        os._exit(1)

    status = 1
    os.register_at_fork(after_in_child=line.close)  # or its own workers would hide its death
    try:
        for number, log in enumerate(logs, start=1):
            os.dup2(log, number)
            os.close(log)
        line.sendall(b".")
        threading.Thread(target=watch, daemon=True).start()
        gc.enable()
        from salmonrun.pipeline.job import main

        status = main(arguments)
    except BaseException:
        traceback.print_exc()
    finally:
        with suppress(OSError):
            sys.stdout.flush()
        with suppress(OSError):
            line.sendall(bytes([status]))
        os._exit(status)


if __name__ == "__main__":
    serve(socket.socket(fileno=int(sys.argv[1])))
