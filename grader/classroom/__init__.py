"""A class: finding its submissions and grading them."""
