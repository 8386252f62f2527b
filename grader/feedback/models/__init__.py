"""For each kind of machine beyond the regular ones: how it is shown, and why it is wrong."""
