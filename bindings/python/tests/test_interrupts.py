"""Other threads run during long work, and Ctrl-C ends it. A failure here is a hang."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from support import PATIENCE, verdicts

from sci_sat import atom, ident, prove

# The second thread sends the signal only once it has seen the worker, so it has run meanwhile.
SCRIPT = """
import os, signal, threading, time
from pathlib import Path
import sci_sat
from support import ENDLESS

def has_worker():
    for task in Path("/proc/self/task").iterdir():
        try:
            if (task / "comm").read_text() == "sci-sat\\n":
                return True
        except OSError:
            pass
    return False

def press():
    while not has_worker():
        time.sleep(0.001)
    time.sleep(0.1)
    os.kill(os.getpid(), signal.SIGINT)

signal.signal(signal.SIGINT, signal.default_int_handler)
for _ in range(2):
    presser = threading.Thread(target=press)
    presser.start()
    try:
        {call}
    except KeyboardInterrupt:
        print("interrupted")
    presser.join()
    while len(os.listdir("/proc/self/task")) > 1:
        time.sleep(0.001)
print(sci_sat.prove("p = p")[0].verdict)
"""
INFINITE_ONLY = r"axiom ~a = ~b -> a = b\naxiom ~a != true\naxiom a = b"


@pytest.mark.skipif(sys.platform != "linux", reason="it watches threads through /proc")
@pytest.mark.parametrize(
    "call",
    [
        "sci_sat.prove(ENDLESS)",
        "sci_sat.prove(ENDLESS, engine='varisat')",
        "sci_sat.prove(ENDLESS, logic='WT')",
        "sci_sat.prove(ENDLESS + (ENDLESS.splitlines()[-1] + '\\n') * 600)",
        "sci_sat.classify(ENDLESS)",
        f"sci_sat.independence('{INFINITE_ONLY}', timeout=1e6)",
    ],
)
def test_ctrl_c_interrupts_and_leaves_no_thread(call):
    run = subprocess.run(
        [sys.executable, "-c", SCRIPT.format(call=call)],
        cwd=Path(__file__).parent,
        capture_output=True,
        text=True,
        timeout=PATIENCE,
    )
    assert (run.stdout, run.stderr) == ("interrupted\ninterrupted\nvalid\n", "")


def test_the_interpreter_exits_while_a_daemon_solves():
    script = (
        "import threading, time, sci_sat, support\n"
        "threading.Thread(target=sci_sat.prove, args=[support.ENDLESS], daemon=True).start()\n"
        "time.sleep(0.2)"
    )
    arguments = [sys.executable, "-c", script]
    run = subprocess.run(arguments, cwd=Path(__file__).parent, timeout=PATIENCE)
    assert run.returncode == 0


def test_threads_share_the_package():
    def ask(index):
        return prove(ident(~atom("p"), ~atom("p" if index % 2 else "q")))[0]

    with ThreadPoolExecutor(4) as pool:
        assert verdicts(pool.map(ask, range(200))) == ["invalid", "valid"] * 100
