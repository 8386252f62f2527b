"""A run as a student writes it, cut into one entry for each step. Nothing here knows a model.

written_run     what comes out
run_rows        from YAML, LaTeX or Markdown to plain rows
sentences       the prose around a run, and its closing "accepted"
separators      the arrows, turnstiles and commas between steps
step_tables     a table with a row or a column for each step
layouts         all the ways to cut an answer, which puts the pieces together
"""
