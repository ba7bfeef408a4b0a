"""How `make site` comes by Quarto. The installers are mocks; CI's build runs a real one."""

import os
from pathlib import Path
from subprocess import CompletedProcess

import pytest

from tools import quarto


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """Gives a machine some programs, and returns the list of the commands that it runs."""

    def equip(*programs, status=0):
        def run(command):
            commands.append(" ".join(map(str, command)))
            for home in command:
                if isinstance(home, Path) and home.parent == tmp_path:
                    home.mkdir()
            return CompletedProcess(command, status)

        commands = []
        monkeypatch.setattr(quarto, "BUILD", tmp_path)
        monkeypatch.setattr(quarto.shutil, "which", lambda name: name in programs and name)
        monkeypatch.setattr(quarto.subprocess, "run", run)
        return commands

    return equip


def test_the_quarto_on_the_path_comes_first(machine):
    commands = machine("quarto", "micromamba")
    assert quarto.quarto_environment() == dict(os.environ) and commands == []


@pytest.mark.parametrize(
    ("programs", "start", "end"),
    [
        (("conda", "micromamba"), "micromamba create", "quarto="),
        (("conda",), "conda create", "quarto="),
        ((), "", "quarto-cli=="),
    ],
)
def test_a_pinned_one_is_installed_once(machine, tmp_path, capsys, programs, start, end):
    commands = machine(*programs)
    assert str(tmp_path) in quarto.quarto_environment()["PATH"]
    assert commands[-1].startswith(start) and commands[-1].endswith(end + quarto.VERSION)
    assert "Installing" in capsys.readouterr().out
    commands.clear()
    quarto.quarto_environment()
    assert commands == []


def test_a_failed_install_says_what_to_do_and_is_tried_again(machine):
    commands = machine("conda", status=1)
    for _ in range(2):
        with pytest.raises(SystemExit, match="Install Quarto from"):
            quarto.quarto_environment()
    assert len(commands) == 2
