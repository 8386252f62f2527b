"""The checker that goes into a workbook: Python for the browser, our libraries, and the grader.

None of that third-party code is in this package. `pinned_parts.py` names it, `fetching.py` gets it,
and `packing.py` compiles it into the cache.
"""
