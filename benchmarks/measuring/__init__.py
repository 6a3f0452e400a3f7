"""The parts of measure.py. A table is a function from `Runs` to its Markdown."""
