"""The command of every job: `python -m salmonrun.pipeline STAGE --set … --read … --write …`.

Each of the three is JSON, by the names of the stage's parameters and outputs. Within a workflow the
job is handed to its warm process. Pasted into a shell, it runs by itself.
"""

import gc
import sys

from salmonrun.pipeline import warm

if __name__ == "__main__":
    if (status := warm.hand_over(sys.argv[1:])) is None:
        gc.set_threshold(200_000)  # collecting as the libraries load is a fifth of a short job
        from salmonrun.pipeline.job import main

        status = main(sys.argv[1:])
        gc.freeze()  # nor need they be collected on the way out
    sys.exit(status)
