"""The notations inside files: signs, labels, regexes, rules and formulas."""
