"""An instructor's changes to scores, kept in files so that they outlast a regrade.

Read in this order:

1. `locating`: which files `--overrides` means.
2. `entry_format`: the entries of a file, as they are written.
3. `meaning`, with `aliases` and `comment_setting`: whom an entry is for and what it does.
4. `merging`: making one list of several markers' files. `gathering` puts 2 to 4 together.
5. `precedence`: which overrides hold for an answer or a total.
6. `applying`: the new scores, and what the student is told.
7. `staleness`: overrides whose answer has changed, or that apply to nobody.
"""
