"""One document for the whole homework, cut into the sections that answer each question.

Read in this order:

- `numbering.py`: what `Problem 2(a)` or `b)` says.
- `headings.py`: a heading, and those that only open a line. `markdown_headings.py` and
  `latex_headings.py` find all that could be one.
- `heading_choice.py`: which of them begin problems, and which begin parts.
- `outline.py`: the document, cut at those.
- `addresses.py` and `matching.py`: where each question is looked for, and its pieces.
- `skipping.py`: whether a question with no pieces is missing, or needs a person.
- `manuscript.py`: the text itself, with the files that it includes.
- `contents.py`: all of that, for each of a student's documents.
"""
