"""Why an answer is wrong, where, and how nearly right it was."""
