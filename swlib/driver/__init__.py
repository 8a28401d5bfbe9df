"""The Python that lays a problem on a grid and drives a run. Start with solve.py."""
