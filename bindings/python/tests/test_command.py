"""The installed command behaves as the binary does."""

import os
import signal
import subprocess
import sys

import pytest
from support import ENDLESS, INSTALLED, PATIENCE, REFERENCE, verdicts

import sci_sat

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="signals and shells")


def run(*words, **options):
    done = subprocess.run(words, capture_output=True, timeout=PATIENCE, **options)
    return done.returncode, done.stdout, done.stderr


@pytest.mark.parametrize("program", [[INSTALLED], [sys.executable, "-m", "sci_sat"]])
@pytest.mark.parametrize(
    ("arguments", "text", "status", "part"),
    [
        (["--version"], "", 0, f"sci-sat {sci_sat.__version__}\n"),
        ([], "", 2, "Usage: sci-sat <COMMAND>"),
        (["prove", "-", "--quiet"], "p ≡ p\np", 0, "valid\ninvalid\n"),
        (["check", "-"], "p", 1, "rejected"),
        (["prove", "-e", "p ->"], "", 2, "<text>:1:"),
        (["prove", "-e", b"\xff"], "", 2, "invalid UTF-8"),
        (["prove", "--a\u202eb"], "", 2, "--a�b"),
        (["prove", "-", "--timeout", "0.01", "--quiet"], ENDLESS, 3, "unknown"),
    ],
    ids=range(8),
)
def test_status_and_output(program, arguments, text, status, part):
    ours = run(*program, *arguments, input=text.encode())
    assert ours[0] == status
    assert part.encode() in ours[1] + ours[2]
    assert ours == run(REFERENCE, *arguments, input=text.encode())


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such names")
def test_a_file_name_need_not_be_unicode(tmp_path):
    path = tmp_path / os.fsdecode(b"caf\xe9.sci")
    path.write_text("p = p")
    assert run(INSTALLED, "prove", path, "--quiet") == (0, b"valid\n", b"")
    assert verdicts(sci_sat.prove(path)) == ["valid"]


def test_a_closed_pipe_ends_the_run_quietly():
    script = 'yes "p = p" | head -n 50000 | "$0" prove - | head -n 1'
    _, out, errors = run("sh", "-c", script, INSTALLED)
    assert (out.split()[:3], errors) == ([b"line", b"1:", b"valid"], b"")


def test_closed_streams_do_not_spoil_a_file(tmp_path):
    script = '"$0" prove -e "p = p" --cert out.cert <&- >&- 2>&-'
    assert run("sh", "-c", script, INSTALLED, cwd=tmp_path)[0] == 0
    assert verdicts(sci_sat.check(tmp_path / "out.cert")) == ["valid"]


def start(*arguments):
    def restore_signals():
        for number in signal.SIGINT, signal.SIGHUP:
            signal.signal(number, signal.SIG_DFL)

    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    return subprocess.Popen([INSTALLED, *arguments], preexec_fn=restore_signals, **pipes)


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_signal_keeps_what_is_done(tmp_path, name):
    number, path = signal.Signals[name], tmp_path / "out.cert"
    with start("prove", "-e", f"p = p\n{ENDLESS}", "--quiet", "--cert", path) as process:
        first = process.stdout.readline()
        process.send_signal(number)
        _, errors = process.communicate(timeout=PATIENCE)
    assert (first, process.returncode, errors) == (b"valid\n", 128 + number, b"")
    assert verdicts(sci_sat.check(path)) == ["valid"]


def test_ctrl_c_ends_a_wait_for_input():
    with start("prove", "-") as process:
        # More than a pipe holds, so the command is reading when this returns.
        process.stdin.write(b"#" * 2**21)
        process.stdin.flush()
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == -signal.SIGINT
        assert process.stderr.read() == b""
