"""The command line."""

import argparse
from pathlib import Path

from . import bridge, corpus
from .gate import command as gate
from .rhythm import command as rhythm


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/train", description="Fits the crate's weights.")
    parser.add_argument("model", choices=["rhythm", "gate"])
    parser.add_argument("manifest", type=Path, help="the list of recordings")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--out", type=Path, help="the file to write (default: the crate's)")
    parser.add_argument(
        "--cross-validate", action="store_true", help="also score with people left out"
    )
    options = parser.parse_args()
    bridge.build()
    recordings = corpus.load(options.manifest)
    run = {"rhythm": rhythm.run, "gate": gate.run}[options.model]
    run(recordings, options.seed, options.cross_validate, options.out)


if __name__ == "__main__":
    main()
