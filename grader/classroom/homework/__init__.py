"""One document for the whole homework, cut into the sections that answer each question.

Read in this order:

- `numbering.py`: what `Problem 2(a)` or `b)` says.
- `headings.py`: a heading, and those that only open a line. `markdown_headings.py` and
  `latex_headings.py` find all that could be one.
- `heading_choice.py`: which of them begin problems, and which begin parts.
- `outline.py`: the document, cut at those.
- `matching.py`: the pieces for each question, or why there are none.
- `manuscript.py`: the text itself, with the files that it includes.
- `contents.py`: all of that, for each of a student's documents.
"""
