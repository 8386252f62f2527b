"""The formats and notations that only Turing machines have.

Nothing outside this folder names them but the row in `reading/machine_types.py`. Start with
`tape_sketch.py`, which is what each program's file becomes. What a person typed or drew stays an
ordinary sketch, with labels that `tape_labels.py` reads.
"""
