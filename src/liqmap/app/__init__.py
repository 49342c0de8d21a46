"""`liqmap app`: a page in the user's browser over the same actions as the commands."""
