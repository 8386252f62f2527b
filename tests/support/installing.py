"""Other Pythons, and copies of this project, for the tests that install it."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support.files import ROOT


def interpreter(version):
    """Return a Python of this version, from PATH or from pyenv's folder."""
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    for path in [shutil.which(f"python{version}"), *pyenv.glob(f"versions/{version}.*/bin/python")]:
        if path and subprocess.run([path, "-V"], capture_output=True, check=False).returncode == 0:
            return Path(path)
    pytest.skip(f"Python {version} is not installed")


def uv(*arguments):
    env = os.environ | {"UV_PYTHON_DOWNLOADS": "never", "UV_NATIVE_TLS": "1"}
    subprocess.run([sys.executable, "-m", "uv", "--quiet", *arguments], check=True, env=env)


def git(folder, *arguments):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    run = subprocess.run(
        ["git", *identity, *arguments], cwd=folder, check=True, capture_output=True, text=True
    )
    return run.stdout


def commit_all(folder):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    for arguments in (["init"], ["add", "."], ["commit", "-m", "Start"]):
        git(folder, *arguments)
    return folder


def snapshot(folder):
    """Copy the working tree into a repository of its own."""
    by_tools = (".git", ".venv", "node_modules", ".*_cache", ".hypothesis", "__pycache__")
    clutter = shutil.ignore_patterns(*by_tools, "tests", "reports")
    return commit_all(shutil.copytree(ROOT, folder, ignore=clutter))
