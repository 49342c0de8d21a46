"""Replacing the published results, without losing any file of the user's."""
