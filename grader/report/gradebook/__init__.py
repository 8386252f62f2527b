"""Filling in a Canvas gradebook or a Moodle grading worksheet.

A grade must never land in another person's row. Where there is doubt, the cell is left as it is
and the reason is listed. Read in this order:

1. `sheet`: the CSV file, whose other bytes never change.
2. `canvas_columns` and `moodle_columns`: which column holds what, as a `roster.Columns`.
3. `roster`: the people in the file. `opening` puts these first three together.
4. `row_matching`, with `moodle_folders`: whose rows each submission belongs in.
5. `newcomers`: people who handed in nothing of their own, and whom an override names.
6. `filling`: writing the grades, and the comments that `feedback_text` puts into words.
"""
