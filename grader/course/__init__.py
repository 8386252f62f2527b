"""What an instructor hands to others: handouts, autograders and course repositories."""
