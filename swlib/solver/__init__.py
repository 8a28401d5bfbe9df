"""The method itself, as plain Python that the driver has compiled.

Start with timeloop.py, then stage.py. docs/method.md gives the order for the rest.
"""
