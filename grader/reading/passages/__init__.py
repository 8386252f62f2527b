"""Finding, amid prose, the passages that could each be an answer. Nothing is read for its meaning.

passage         what a passage is
embedded        pictures and code, which are files inside the file
rows            the rest, row by row, with what each row looks like
machines        rows grouped into tables, lists of moves and grammars
expressions     regexes, on a row of their own or in a sentence
search          all of these, for the sort of answer that is sought
"""
