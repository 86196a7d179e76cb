"""The command line."""

import argparse
from pathlib import Path

from . import corpus
from .rhythm import command as rhythm
from .rhythm.mix import MIX


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/train", description="Fits the crate's weights.")
    add = parser.add_argument
    add("model", choices=["rhythm", "gate"])
    add("manifests", type=Path, nargs="+", metavar="manifest", help="a list of recordings")
    add("--refit", choices=MIX, help="adapt the shipped rhythm weights of one placement")
    add("--seed", type=int, default=0)
    add("--out", type=Path, help="the file to write (default: the crate's)")
    add("--cross-validate", action="store_true", help="also score with people left out")
    options = parser.parse_args()
    if options.refit and options.model == "gate":
        parser.error("--refit is only for rhythm")
    if options.out and (options.out.is_dir() or not options.out.parent.is_dir()):
        parser.error(f"{options.out} is not a file in a folder that exists")
    try:
        job = (corpus.load(options.manifests), options.seed, options.cross_validate, options.out)
        if options.model == "rhythm":
            rhythm.run(*job, options.refit)
        else:
            from .gate import command as gate  # Only the gate needs JAX.

            gate.run(*job)
    except corpus.Problem as problem:
        raise SystemExit(str(problem)) from None


if __name__ == "__main__":
    main()
