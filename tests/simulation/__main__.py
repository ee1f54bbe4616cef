"""Only an entry point: a spawned process cannot import functions from a package's `__main__`."""

import os

from tests.simulation.command import main

os.environ["no_proxy"] = "127.0.0.1"
main(prog_name="./dev simulate")
