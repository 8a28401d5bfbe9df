"""Layer 2: the scheme, the time loop, and `Problem`, `solve` and `Solution`.

Read in this order: tile, edges, interfaces, stage, timeloop, run.
"""
