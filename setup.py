"""Hand the version and requirements in settings.ini to setuptools."""

from configparser import ConfigParser
from pathlib import Path

from setuptools import setup

settings = ConfigParser()
settings.read(Path(__file__).with_name("settings.ini"), encoding="utf-8")

setup(
    version=settings["gppm"]["version"],
    install_requires=settings["gppm"]["requirements"].split(),
    extras_require={name: text.split() for name, text in settings["extras"].items()},
)
