"""An assignment: loading it, checking it, and handing it out."""
