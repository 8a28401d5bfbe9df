"""Our own answers to the exercises on which the chapters build, a module for each chapter.

Each function is its exercise's folded solution, with type annotations added. A test holds the two
together.
"""
