"""`review.html`, on which a person marks answers and saves the marks as overrides.

1. `contents`: the safe form in which each handed-in file is shown.
2. `attachments`: where photos, PDFs and downloads go, into the page or beside it.
3. `tasks`: what there is to mark. `given_marks` adds what the overrides already say of it.
4. `review_page`: gathers these while the class is graded, and writes the page.
5. `scripts/`: the page's own code, which starts in `main.js`.
"""
