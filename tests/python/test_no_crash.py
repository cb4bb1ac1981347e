import subprocess
import sys
from pathlib import Path


def test_wrong_calls_raise_and_never_crash():
    ended = subprocess.run(
        [sys.executable, "-X", "faulthandler", Path(__file__).with_name("abuse.py"), "0", "40"],
        capture_output=True,
        text=True,
        check=False,
    )
    assert ended.returncode == 0, ended.stderr
    assert int(ended.stdout) > 1000
