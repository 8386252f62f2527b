"""Taking LaTeX and Markdown off an answer, once, before any notation is read.

    lines           how a character keeps its line
    tex_syntax      comments, groups and arguments
    macros          the document's own commands
    latex_text      environments, fonts and spaces
    maths           the delimiters of formulas
    markdown_text   fences, quotes, inline code and emphasis
    unwrapping      all of these, in order

These are our own, since a Markdown library takes the stars of `a*b*` for emphasis, and none for
LaTeX both expands macros and keeps lines.
"""
