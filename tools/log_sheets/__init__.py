"""Draws boring logs as PDF sheets in many styles, whole or spoilt, to try the reader on.

It imports nothing of liqmap, and makes no room where the programs that it mimics make none.
"""
