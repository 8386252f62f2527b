"""One folder for each machine model. `table.py` lists them."""
